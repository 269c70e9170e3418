package org.geocache.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geocache.GeoCacheException;

/**
 * Translates the paper's GML-QL into XQuery: capitalised keywords, curly quotes, and spatial
 * functions without a prefix. It is a lexical pass that leaves strings, comments and the text of
 * elements alone, and it can say where in the user's text an error is.
 */
final class PaperSpelling {
  private static final Map<String, String> FUNCTIONS =
      Map.ofEntries(
          Map.entry("Intersect", "geo:intersects"),
          Map.entry("Intersects", "geo:intersects"),
          Map.entry("Distance", "geo:distance"),
          Map.entry("Touch", "geo:touches"),
          Map.entry("Touches", "geo:touches"),
          Map.entry("Within", "geo:within"),
          Map.entry("Contains", "geo:contains"),
          Map.entry("Equals", "geo:equals"),
          Map.entry("Overlaps", "geo:overlaps"),
          Map.entry("Crosses", "geo:crosses"),
          Map.entry("Disjoint", "geo:disjoint"));

  /** Keywords that come before a variable. */
  private static final Set<String> BINDERS = Set.of("for", "let");

  /** Keywords that come after an operand. */
  private static final Set<String> CONNECTIVES =
      Set.of("where", "return", "in", "and", "or", "order");

  /** Keywords after which an operator is still due. */
  private static final Set<String> MODIFIERS = Set.of("ascending", "descending", "external");

  /** Keywords after which an operand is due, although they follow another keyword. */
  private static final Set<String> SECOND_WORDS = Set.of("by", "of", "as");

  private static final int DEEPEST = 500;

  /** A name that grew: where it ends in the translation, and by how much. */
  private record Growth(int end, int characters) {}

  private final String source;
  private final StringBuilder text = new StringBuilder();
  private final List<Growth> growths = new ArrayList<>(0);
  private int at;
  private int depth;

  PaperSpelling(String query) {
    source = query.indexOf('\r') < 0 ? query : query.replace("\r\n", "\n").replace('\r', '\n');
    while (at < source.length()) {
      expression();
      copy(1);
    }
  }

  String xquery() {
    return text.toString();
  }

  /** The error, with its column counted in the text that the user wrote. */
  GeoCacheException located(GeoCacheException error) {
    int lineStart = 0;
    for (int line = 1; line < error.line() && text.indexOf("\n", lineStart) >= 0; line++) {
      lineStart = text.indexOf("\n", lineStart) + 1;
    }
    int column = error.column();
    for (Growth growth : growths) {
      column -=
          growth.end() > lineStart && growth.end() < lineStart + error.column()
              ? growth.characters()
              : 0;
    }
    return column == error.column()
        ? error
        : new GeoCacheException(
            error.kind(), error.getMessage(), error.line(), Math.max(1, column), error);
  }

  /** Translates up to the brace that closes this expression, or the end. */
  private void expression() {
    enter();
    boolean operandDue = true;
    while (at < source.length() && peek(0) != '}') {
      char c = peek(0);
      if (Character.isWhitespace(c)) {
        copy(1);
      } else if (source.startsWith("(:", at)) {
        comment();
      } else if (startsName(c)) {
        operandDue = name(operandDue);
      } else {
        operandDue = symbol(c, operandDue);
      }
    }
    depth--;
  }

  private void enter() {
    if (++depth > DEEPEST) {
      throw new GeoCacheException(
          GeoCacheException.Kind.LIMIT, "the query nests more than " + DEEPEST + " deep");
    }
  }

  /** Copies what starts with a symbol; returns whether an operand is due after it. */
  private boolean symbol(char c, boolean operandDue) {
    if (c == '"' || c == '\'') {
      copy(1);
      copyThrough(String.valueOf(c));
    } else if ("“”‘’".indexOf(c) >= 0) {
      curlyString(c == '“' || c == '”' ? "\"“”" : "'‘’");
    } else if (source.startsWith("``[", at)) {
      copyThrough("]``");
    } else if (c == '{') {
      enclosed();
    } else if (c == '<'
        && operandDue
        && (startsName(peek(1)) || peek(1) == '!' || peek(1) == '?')) {
      constructor();
    } else {
      copy(1);
      return c == '*' ? !operandDue : !(c == ')' || c == ']' || c == '.' || Character.isDigit(c));
    }
    return false;
  }

  private boolean name(boolean operandDue) {
    int start = at;
    while (startsName(peek(0)) || Character.isDigit(peek(0)) || peek(0) == '-' || peek(0) == '.') {
      at++;
    }
    String word = source.substring(start, at);
    int before = start - 1;
    while (before >= 0 && Character.isWhitespace(source.charAt(before))) {
      before--;
    }
    char previous = before < 0 ? ' ' : source.charAt(before);
    boolean qualified = previous == '$' || (start > 0 && source.charAt(start - 1) == ':');
    int after = 0;
    while (Character.isWhitespace(peek(after))) {
      after++;
    }
    String lower = word.toLowerCase(Locale.ROOT);
    String function = FUNCTIONS.get(word);
    if (function != null && !qualified && peek(after) == '(' && peek(after + 1) != ':') {
      text.append(function);
      growths.add(new Growth(text.length(), function.length() - word.length()));
      return false;
    }
    boolean step = qualified || previous == '/' || previous == '@';
    boolean keyword =
        !step
            && ((BINDERS.contains(lower) && peek(after) == '$')
                || (CONNECTIVES.contains(lower) && !operandDue)
                || (lower.equals("by") && text.toString().stripTrailing().endsWith("order")));
    text.append(keyword ? lower : word);
    return operandDue
        ? !step && SECOND_WORDS.contains(lower)
        : !qualified && !MODIFIERS.contains(word);
  }

  private static boolean startsName(char c) {
    return Character.isLetter(c) || c == '_';
  }

  /** {@code quotes} has the straight quote, then the curly ones that it stands for. */
  private void curlyString(String quotes) {
    text.append(quotes.charAt(0));
    at++;
    while (at < source.length() && quotes.indexOf(peek(0)) < 0) {
      copy(1);
    }
    if (at < source.length()) {
      text.append(quotes.charAt(0));
      at++;
    }
  }

  private void comment() {
    int open = 0;
    do {
      int step = source.startsWith("(:", at) ? 1 : source.startsWith(":)", at) ? -1 : 0;
      open += step;
      copy(step == 0 ? 1 : 2);
    } while (open > 0 && at < source.length());
  }

  private void enclosed() {
    copy(1);
    expression();
    copy(1);
  }

  private void constructor() {
    if (source.startsWith("<!--", at)) {
      copyThrough("-->");
    } else if (source.startsWith("<![CDATA[", at)) {
      copyThrough("]]>");
    } else if (peek(1) == '?') {
      copyThrough("?>");
    } else {
      enter();
      element();
      depth--;
    }
  }

  private void element() {
    while (at < source.length() && peek(0) != '>') {
      char c = peek(0);
      copy(1);
      if (c == '"' || c == '\'') {
        while (at < source.length() && peek(0) != c) {
          character();
        }
        copy(1);
      }
    }
    boolean empty = source.charAt(at - 1) == '/';
    copy(1);
    while (!empty && at < source.length()) {
      if (source.startsWith("</", at)) {
        copyThrough(">");
        return;
      } else if (peek(0) == '<') {
        constructor();
      } else {
        character();
      }
    }
  }

  /** Copies a character of an element's text or an attribute's value, or what it opens. */
  private void character() {
    if (source.startsWith("{{", at)) {
      copy(2);
    } else if (peek(0) == '{') {
      enclosed();
    } else {
      copy(1);
    }
  }

  private char peek(int ahead) {
    return at + ahead < source.length() ? source.charAt(at + ahead) : '\0';
  }

  private void copy(int characters) {
    int end = Math.min(source.length(), at + characters);
    text.append(source, at, end);
    at = end;
  }

  private void copyThrough(String terminator) {
    int found = source.indexOf(terminator, at);
    copy(found < 0 ? source.length() - at : found + terminator.length() - at);
  }
}
