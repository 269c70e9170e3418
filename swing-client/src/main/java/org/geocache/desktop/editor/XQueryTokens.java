package org.geocache.desktop.editor;

import java.util.List;
import javax.swing.text.Segment;
import org.fife.ui.rsyntaxtextarea.Token;
import org.fife.ui.rsyntaxtextarea.TokenMakerBase;
import org.fife.ui.rsyntaxtextarea.TokenTypes;

/**
 * Colours XQuery, a line at a time. It is a lexer for the eye alone; the server parses the query.
 *
 * <p>What a line leaves open is told to the next one by a negative token type: a string, or the
 * depth of nested comments.
 */
final class XQueryTokens extends TokenMakerBase {
  static final List<String> KEYWORDS =
      List.of(
          ("and as ascending at by case cast castable declare default descending div else empty eq"
                  + " every except external for function ge group gt idiv if in instance intersect"
                  + " is le let lt mod namespace ne of or order return satisfies some stable switch"
                  + " then to try catch typeswitch union variable version where xquery"
                  + " For Let Where Return")
              .split(" ", -1));

  private static final String OPENING_QUOTES = "\"'“‘";
  private static final String CLOSING_QUOTES = "\"'”’";
  private static final int IN_STRING = -1;
  private static final int IN_COMMENT = -10;

  private Segment line = new Segment();
  private int shift;
  private int end;

  @Override
  public Token getTokenList(Segment text, int initialType, int startOffset) {
    resetTokenList();
    line = text;
    shift = startOffset - text.offset;
    end = text.offset + text.count;
    int at = text.offset;
    if (initialType <= IN_COMMENT) {
      at = comment(at, at, IN_COMMENT - initialType + 1);
    } else if (initialType <= IN_STRING) {
      at = string(at, at, IN_STRING - initialType);
    }
    while (at < end) {
      at = token(at);
    }
    if (at == end) {
      addNullToken();
    }
    return firstToken;
  }

  /** Adds the token at {@code start}. Returns its end, or past the line's if it stays open. */
  private int token(int start) {
    char c = charAt(start);
    if (Character.isWhitespace(c)) {
      return add(start, start + 1, TokenTypes.WHITESPACE);
    }
    if (c == '(' && charAt(start + 1) == ':') {
      return comment(start, start + 2, 1);
    }
    // An apostrophe in element content, as in <a>it's</a>, opens no string.
    if (OPENING_QUOTES.indexOf(c) >= 0 && !Character.isLetter(charAt(start - 1))) {
      return string(start, start + 1, OPENING_QUOTES.indexOf(c));
    }
    if (c == '$') {
      return add(start, nameEnd(start + 1), TokenTypes.VARIABLE);
    }
    if (Character.isDigit(c)) {
      int at = start;
      while (Character.isDigit(charAt(at)) || ".eE".indexOf(charAt(at)) >= 0) {
        at++;
      }
      return add(start, at, TokenTypes.LITERAL_NUMBER_FLOAT);
    }
    if (c == '<' && (charAt(start + 1) == '/' || Character.isLetter(charAt(start + 1)))) {
      int name = nameEnd(start + (charAt(start + 1) == '/' ? 2 : 1));
      return add(start, charAt(name) == '>' ? name + 1 : name, TokenTypes.DATA_TYPE);
    }
    if (Character.isLetter(c) || c == '_') {
      return name(start);
    }
    return add(
        start, start + 1, "(){}[]".indexOf(c) >= 0 ? TokenTypes.SEPARATOR : TokenTypes.OPERATOR);
  }

  private int name(int start) {
    int stop = nameEnd(start);
    boolean step = charAt(start - 1) == '/' || charAt(start - 1) == '@';
    if (!step && KEYWORDS.contains(new String(line.array, start, stop - start))) {
      return add(start, stop, TokenTypes.RESERVED_WORD);
    }
    return add(start, stop, charAt(stop) == '(' ? TokenTypes.FUNCTION : TokenTypes.IDENTIFIER);
  }

  private int nameEnd(int start) {
    int at = start;
    while (Character.isLetterOrDigit(charAt(at))
        || "_-.".indexOf(charAt(at)) >= 0
        || (charAt(at) == ':' && Character.isLetter(charAt(at + 1)))) {
      at++;
    }
    return at;
  }

  private int string(int start, int from, int quote) {
    for (int at = from; at < end; at++) {
      if (charAt(at) == CLOSING_QUOTES.charAt(quote)) {
        return add(start, at + 1, TokenTypes.LITERAL_STRING_DOUBLE_QUOTE);
      }
    }
    return leaveOpen(start, TokenTypes.LITERAL_STRING_DOUBLE_QUOTE, IN_STRING - quote);
  }

  private int comment(int start, int from, int openDepth) {
    int depth = openDepth;
    int at = from;
    while (at < end) {
      boolean opens = charAt(at) == '(' && charAt(at + 1) == ':';
      boolean closes = charAt(at) == ':' && charAt(at + 1) == ')';
      at += opens || closes ? 2 : 1;
      depth += opens ? 1 : closes ? -1 : 0;
      if (depth == 0) {
        return addWords(start, at, TokenTypes.COMMENT_MULTILINE);
      }
    }
    return leaveOpen(start, TokenTypes.COMMENT_MULTILINE, IN_COMMENT - depth + 1);
  }

  private int leaveOpen(int start, int type, int state) {
    addWords(start, end, type);
    addToken(line.array, end, end, state, shift + end);
    return end + 1;
  }

  /** Adds a token for each word, since the editor wraps lines only between tokens. */
  private int addWords(int start, int stop, int type) {
    int word = start;
    for (int at = start + 1; at <= stop; at++) {
      if (at == stop || charAt(at - 1) == ' ') {
        word = add(word, at, type);
      }
    }
    return stop;
  }

  private int add(int start, int stop, int type) {
    addToken(line.array, start, stop - 1, type, shift + start);
    return stop;
  }

  private char charAt(int at) {
    return at >= line.offset && at < end ? line.array[at] : '\n';
  }

  @Override
  public int getClosestStandardTokenTypeForInternalType(int type) {
    if (type <= IN_COMMENT) {
      return TokenTypes.COMMENT_MULTILINE;
    }
    return type <= IN_STRING ? TokenTypes.LITERAL_STRING_DOUBLE_QUOTE : type;
  }

  @Override
  public String[] getLineCommentStartAndEnd(int languageIndex) {
    return new String[] {"(: ", " :)"};
  }

  @Override
  public boolean getMarkOccurrencesOfTokenType(int type) {
    return type == TokenTypes.VARIABLE;
  }
}
