package org.geocache.query.parse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.GeoCacheException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text of a query. XQuery has no reserved words, and constructors have a syntax of their
 * own, so the parsers ask for what they expect instead of taking tokens.
 */
final class Cursor {
  private static final int MAX_DEPTH = 500;
  private static final int MAX_DIGITS = 10_000;
  private static final Set<String> PAPER_KEYWORDS =
      Set.of("for", "let", "where", "return", "in", "and", "or", "order", "by");

  /**
   * A name before its prefix is resolved; {@code namespace} is set if it is written {@code Q{…}}.
   */
  record Lexical(String prefix, @Nullable String namespace, String local, int at) {
    boolean isBare() {
      return prefix.isEmpty() && namespace == null;
    }
  }

  /** The offset of the next character. */
  int at;

  private final QueryText source;
  private final String text;
  private final boolean paper;
  private final Map<Integer, Translation.Change> changes = new HashMap<>();
  private int depth;

  Cursor(QueryText source, boolean paper) {
    this.source = source;
    this.paper = paper;
    text = source.text();
  }

  boolean readsPaperSpelling() {
    return paper;
  }

  Translation translation() {
    return new Translation(source, changes);
  }

  void translate(int offset, int length, String replacement) {
    changes.put(offset, new Translation.Change(length, replacement));
  }

  /** The character so far ahead, with no space skipped; 0 past the end. */
  char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
  }

  boolean atEnd() {
    return at >= text.length();
  }

  String since(int start) {
    return text.substring(start, at);
  }

  boolean laterHas(String part) {
    return text.indexOf(part, at) >= 0;
  }

  /** Takes these characters if they come next, with no space skipped. */
  boolean takeHere(String symbol) {
    boolean found = text.startsWith(symbol, at);
    at += found ? symbol.length() : 0;
    return found;
  }

  /** The text before a terminator, which is taken too. */
  String through(String terminator) {
    int end = text.indexOf(terminator, at);
    if (end < 0) {
      throw syntaxError("\"" + terminator + "\" is missing after this", at);
    }
    String before = text.substring(at, end);
    at = end + terminator.length();
    return before;
  }

  static boolean isSpace(int c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
  }

  /** Skips white space but no comment, and says whether there was any. */
  boolean skipBlanks() {
    int start = at;
    while (isSpace(peek(0))) {
      at++;
    }
    return at > start;
  }

  /** Skips white space and comments, and returns the offset of what follows. */
  int skip() {
    for (skipBlanks(); peek(0) == '(' && peek(1) == ':'; skipBlanks()) {
      int start = at;
      int open = 0;
      do {
        if (atEnd()) {
          throw syntaxError("this comment is not closed", start);
        } else if (takeHere("(:")) {
          open++;
        } else if (takeHere(":)")) {
          open--;
        } else {
          at++;
        }
      } while (open > 0);
    }
    return at;
  }

  /** The next character that counts. */
  char next() {
    skip();
    return peek(0);
  }

  /** Takes a symbol, or a word that is not the start of a longer name. */
  boolean take(String token) {
    skip();
    if (!XmlNames.isStart(token.charAt(0))) {
      return takeHere(token);
    }
    boolean exact = text.startsWith(token, at);
    boolean found =
        exact
            || (paper
                && PAPER_KEYWORDS.contains(token)
                && text.regionMatches(true, at, token, 0, token.length()));
    int length = token.length();
    if (!found
        || XmlNames.isPart(codePoint(length))
        || (peek(length) == ':' && XmlNames.isStart(codePoint(length + 1)))) {
      return false;
    }
    if (!exact) {
      translate(at, length, token);
    }
    at += length;
    return true;
  }

  /** Whether these tokens come next; none is taken. */
  boolean sees(String... tokens) {
    int start = skip();
    boolean found = true;
    for (int i = 0; i < tokens.length && found; i++) {
      found = take(tokens[i]);
    }
    if (paper && at > start) {
      changes.keySet().removeIf(offset -> offset >= start);
    }
    at = start;
    return found;
  }

  /** Takes the tokens if all of them come next. */
  boolean takeAll(String... tokens) {
    boolean found = sees(tokens);
    if (found) {
      expect(tokens);
    }
    return found;
  }

  void expect(String... tokens) {
    for (String token : tokens) {
      if (!take(token)) {
        throw expected("\"" + token + "\"");
      }
    }
  }

  /** Takes one of some words, and returns it. */
  String oneOf(String... words) {
    for (String word : words) {
      if (take(word)) {
        return word;
      }
    }
    throw expected("\"" + String.join("\" or \"", words) + "\"");
  }

  private int codePoint(int ahead) {
    return at + ahead < text.length() ? text.codePointAt(at + ahead) : 0;
  }

  boolean nameStartsAt(int ahead) {
    return XmlNames.isStart(codePoint(ahead));
  }

  /** The name without a colon that starts right here. */
  String ncName() {
    if (!nameStartsAt(0)) {
      throw expected("a name");
    }
    int start = at;
    while (XmlNames.isPart(codePoint(0))) {
      at += Character.charCount(codePoint(0));
    }
    return since(start);
  }

  /** The name without a colon that comes next, which is not taken; empty if none does. */
  String nextWord() {
    int start = skip();
    String word = nameStartsAt(0) ? ncName() : "";
    at = start;
    return word;
  }

  /** The prefixed or bare name that starts right here. */
  Lexical qName() {
    int start = at;
    String first = ncName();
    if (peek(0) == ':' && nameStartsAt(1)) {
      at++;
      return new Lexical(first, null, ncName(), start);
    }
    return new Lexical("", null, first, start);
  }

  Lexical name() {
    int start = skip();
    String namespace = bracedNamespace();
    return namespace == null ? qName() : new Lexical("", namespace, ncName(), start);
  }

  /** The namespace of a {@code Q{…}} that starts right here, if one does. */
  @Nullable String bracedNamespace() {
    if (!takeHere("Q{")) {
      return null;
    }
    StringBuilder namespace = new StringBuilder();
    while (!takeHere("}")) {
      if (atEnd() || peek(0) == '{') {
        throw expected("\"}\"");
      }
      character(namespace);
    }
    return collapsed(namespace.toString());
  }

  static String collapsed(String uri) {
    return uri.indexOf(' ') < 0 && uri.indexOf('\n') < 0 && uri.indexOf('\t') < 0
        ? uri
        : uri.replaceAll("[ \\t\\r\\n]+", " ").trim();
  }

  boolean seesString() {
    char c = next();
    return c == '"' || c == '\'' || (paper && "“”‘’".indexOf(c) >= 0);
  }

  String string() {
    if (!seesString()) {
      throw expected("a string in quotes");
    }
    int start = at;
    char quote = text.charAt(at++);
    String closers =
        quote < 0x80 ? String.valueOf(quote) : "“”".indexOf(quote) >= 0 ? "\"“”" : "'‘’";
    StringBuilder value = new StringBuilder();
    while (true) {
      if (atEnd()) {
        throw syntaxError("this string is not closed", start);
      } else if (closers.indexOf(peek(0)) < 0) {
        character(value);
      } else if (quote < 0x80 && peek(1) == quote) {
        value.append(quote);
        at += 2;
      } else {
        break;
      }
    }
    if (quote >= 0x80) {
      translate(start, 1, closers.substring(0, 1));
      translate(at, 1, closers.substring(0, 1));
    }
    at++;
    return value.toString();
  }

  /** Takes one character, or one reference to a character. */
  void character(StringBuilder into) {
    int start = at;
    if (!takeHere("&")) {
      int c = codePoint(0);
      if (!XmlNames.isCharacter(c)) {
        throw syntaxError("the character U+%04X is not allowed in XML".formatted(c), at);
      }
      into.appendCodePoint(c);
      at += Character.charCount(c);
      return;
    }
    while (Character.isLetterOrDigit(peek(0)) || peek(0) == '#') {
      at++;
    }
    String name = since(start + 1);
    int predefined = List.of("lt", "gt", "amp", "quot", "apos").indexOf(name);
    if (!takeHere(";") || (predefined < 0 && !name.matches("#[0-9]+|#x[0-9a-fA-F]+"))) {
      throw syntaxError("\"&\" starts no reference; write it as &amp;", start);
    } else if (predefined >= 0) {
      into.append("<>&\"'".charAt(predefined));
      return;
    }
    BigInteger code =
        name.startsWith("#x")
            ? new BigInteger(name.substring(2), 16)
            : new BigInteger(name.substring(1));
    if (code.bitLength() > 21 || !XmlNames.isCharacter(code.intValue())) {
      throw error("XQST0090", "&" + name + "; is no character of XML", start);
    }
    into.appendCodePoint(code.intValue());
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  boolean seesNumber() {
    return isDigit(next()) || (peek(0) == '.' && isDigit(peek(1)));
  }

  /** A BigInteger, BigDecimal or Double. */
  Object number() {
    int start = skip();
    skipDigits();
    boolean decimal = takeHere(".");
    skipDigits();
    int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    boolean exponent = (peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign));
    if (exponent) {
      at += 1 + sign;
      skipDigits();
    }
    if (nameStartsAt(0) || peek(0) == '.') {
      throw syntaxError("a number needs a space after it", at);
    }
    String digits = since(start);
    if (digits.length() > MAX_DIGITS) {
      throw source.failure(
          GeoCacheException.Kind.LIMIT,
          "a number has more than " + MAX_DIGITS + " digits",
          start,
          null);
    }
    if (exponent) {
      return Double.valueOf(digits);
    }
    return decimal ? new BigDecimal(digits) : new BigInteger(digits);
  }

  private void skipDigits() {
    while (isDigit(peek(0))) {
      at++;
    }
  }

  /** Counts one more level of nesting, until {@link #leave}. */
  void enter() {
    if (++depth > MAX_DEPTH) {
      throw source.failure(
          GeoCacheException.Kind.LIMIT,
          "the query nests more than " + MAX_DEPTH + " deep",
          at,
          null);
    }
  }

  void leave() {
    depth--;
  }

  GeoCacheException expected(String what) {
    String found = "the end of the query";
    if (!atEnd()) {
      found = "\"" + (nameStartsAt(0) ? nextWord() : Character.toString(codePoint(0))) + "\"";
    }
    return syntaxError(
        "expected " + what + ", but found " + found + SqlHints.forSyntax(text, at), at);
  }

  GeoCacheException syntaxError(String message, int offset) {
    return error("XPST0003", message, offset);
  }

  GeoCacheException error(String code, String message, int offset) {
    return source.failure(GeoCacheException.Kind.QUERY, code + ": " + message, offset, null);
  }

  GeoCacheException forbidden(String what, int offset) {
    return source.failure(GeoCacheException.Kind.FORBIDDEN, Sandbox.refusal(what), offset, null);
  }
}
