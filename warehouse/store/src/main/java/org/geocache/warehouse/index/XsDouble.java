package org.geocache.warehouse.index;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.geocache.gml.Decimals;

/**
 * The lexical space of {@code xs:double}, in UTF-8, with whitespace around it. {@code +INF} is left
 * out: only XML Schema 1.1 has it, so not every engine casts it.
 */
final class XsDouble {
  private XsDouble() {}

  static boolean isValid(byte[] text, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isSpace(text[start])) {
      start++;
    }
    while (start < end && isSpace(text[end - 1])) {
      end--;
    }
    int whole = afterSign(text, start, end);
    int at = afterDigits(text, whole, end);
    int digits = at - whole;
    if (at < end && text[at] == '.') {
      int fraction = at + 1;
      at = afterDigits(text, fraction, end);
      digits += at - fraction;
    }
    if (digits == 0) {
      String word = end - start <= 4 ? new String(text, start, end - start, ISO_8859_1) : "";
      return word.equals("INF") || word.equals("-INF") || word.equals("NaN");
    }
    if (at < end && (text[at] == 'e' || text[at] == 'E')) {
      int exponent = afterSign(text, at + 1, end);
      return exponent < end && afterDigits(text, exponent, end) == end;
    }
    return at == end;
  }

  /** The value of text that {@link #isValid}. */
  static double parse(byte[] text, int from, int to) {
    String number = new String(text, from, to - from, ISO_8859_1).trim();
    double finite = Decimals.parse(number, 0, number.length(), '.');
    return Double.isNaN(finite) ? Double.parseDouble(number.replace("INF", "Infinity")) : finite;
  }

  private static boolean isSpace(byte c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
  }

  private static int afterSign(byte[] text, int at, int end) {
    return at < end && (text[at] == '+' || text[at] == '-') ? at + 1 : at;
  }

  private static int afterDigits(byte[] text, int start, int end) {
    int at = start;
    while (at < end && text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return at;
  }
}
