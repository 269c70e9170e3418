package org.geocache.gml;

import java.math.BigDecimal;

/** Decimal text to doubles and back, exactly, and faster than the JDK for coordinates. */
public final class Decimals {
  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private Decimals() {}

  /** The nearest double to the text between two offsets; NaN if it is no finite decimal number. */
  public static double parse(String text, int from, int to, char decimalMark) {
    int at = from;
    boolean negative = at < to && text.charAt(at) == '-';
    if (negative || (at < to && text.charAt(at) == '+')) {
      at++;
    }
    long mantissa = 0;
    int digits = 0;
    int mark = -1;
    for (; at < to; at++) {
      char c = text.charAt(at);
      if (c >= '0' && c <= '9') {
        mantissa = mantissa * 10 + (c - '0');
        digits++;
      } else if (c == decimalMark && mark < 0) {
        mark = at;
      } else {
        break;
      }
    }
    if (digits == 0 || (at < to && !isExponent(text, at, to))) {
      return Double.NaN;
    }
    if (at == to && digits <= 18) {
      double value = divide(mantissa, TENS[mark < 0 ? 0 : to - mark - 1]);
      if (!Double.isNaN(value)) {
        return negative ? -value : value;
      }
    }
    double value = Double.parseDouble(text.substring(from, to).replace(decimalMark, '.'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The rounded quotient, or NaN if it lies too near the middle of two doubles to tell. */
  private static double divide(long mantissa, double power) {
    double high = (double) mantissa;
    double quotient = high / power;
    if (mantissa < 1L << 53) {
      return quotient;
    }
    double rest = (Math.fma(-quotient, power, high) + (double) (mantissa - (long) high)) / power;
    double rounded = quotient + rest * (1 + 1e-9);
    return rounded == quotient + rest * (1 - 1e-9) ? rounded : Double.NaN;
  }

  private static boolean isExponent(String text, int from, int to) {
    int at = from + 1;
    if (at < to && (text.charAt(at) == '-' || text.charAt(at) == '+')) {
      at++;
    }
    boolean valid = at < to && (text.charAt(from) == 'e' || text.charAt(from) == 'E');
    for (; valid && at < to; at++) {
      valid = text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
    return valid;
  }

  /** The text that {@link #append} writes. */
  public static String format(double value) {
    StringBuilder out = new StringBuilder(24);
    append(out, value);
    return out.toString();
  }

  /** Writes text that reads back as the value, with no exponent from 1e-20 to 1e21. */
  public static void append(StringBuilder out, double value) {
    double size = Math.abs(value);
    if (size < 1e15 && appendShort(out, value, size)) {
      return;
    }
    if (!Double.isFinite(value)) {
      out.append(Double.isNaN(value) ? "NaN" : value > 0 ? "INF" : "-INF");
    } else if ((size >= 1e-3 && size < 1e7) || size < 1e-20 || size >= 1e21) {
      out.append(value);
    } else {
      out.append(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }
  }

  /** Writes the value if fifteen digits suffice. */
  private static boolean appendShort(StringBuilder out, double value, double size) {
    int scale = 15;
    while (size >= TENS[15 - scale]) {
      scale--;
    }
    long mantissa = Math.round(size * TENS[scale]);
    if ((double) mantissa / TENS[scale] != size) {
      return false;
    }
    while (scale > 0 && mantissa % 10 == 0) {
      mantissa /= 10;
      scale--;
    }
    if (Double.doubleToRawLongBits(value) < 0) {
      out.append('-');
    }
    long unit = (long) TENS[scale];
    out.append(mantissa / unit);
    if (scale > 0) {
      // Adding the unit keeps the fraction's leading zeros; its own digit becomes the point.
      int point = out.length();
      out.append(unit + mantissa % unit).setCharAt(point, '.');
    }
    return true;
  }
}
