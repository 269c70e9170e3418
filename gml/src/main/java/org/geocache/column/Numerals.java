package org.geocache.column;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of numbers in a table. */
public final class Numerals {
  private static final int MAX_LENGTH = 400;
  private static final Set<String> NOT_FINITE =
      Set.of("NaN", "INF", "+INF", "-INF", "Infinity", "+Infinity", "-Infinity");
  private static final Pattern LOOSE =
      Pattern.compile("([-+]?)(?=\\.?\\d)0*(\\d*)(?:\\.|(\\.\\d+))?([eE][-+]?\\d+)?");

  private Numerals() {}

  /** Whether the text is a number as JSON spells it. */
  public static boolean isJson(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    int at = afterDigits(text, start);
    if (at == start || (text.charAt(start) == '0' && at > start + 1)) {
      return false;
    }
    if (text.startsWith(".", at)) {
      start = at + 1;
      at = afterDigits(text, start);
    }
    if (at > start && (text.startsWith("e", at) || text.startsWith("E", at))) {
      start = at + (text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? 2 : 1);
      at = afterDigits(text, start);
    }
    return at > start && at == text.length();
  }

  public static boolean isNotFinite(String text) {
    return NOT_FINITE.contains(text);
  }

  /** A number such as {@code +007.} or {@code .5} as JSON spells it; null if the text is none. */
  public static @Nullable String regular(String text) {
    if (isJson(text)) {
      return text;
    }
    Matcher parts = LOOSE.matcher(text);
    if (text.length() > MAX_LENGTH || !parts.matches()) {
      return null;
    }
    return (parts.group(1).equals("-") ? "-" : "")
        + (parts.group(2).isEmpty() ? "0" : parts.group(2))
        + Objects.toString(parts.group(3), "")
        + Objects.toString(parts.group(4), "");
  }

  /** The nearest double to a value of a numeric column. */
  public static double toDouble(String number) {
    return Double.parseDouble(number.replace("INF", "Infinity"));
  }

  /** Whether the nearest double has all the digits of a finite number. */
  public static boolean fitsDouble(String number) {
    if (number.length() <= 15 && number.indexOf('e') < 0 && number.indexOf('E') < 0) {
      return true;
    }
    double nearest = toDouble(number);
    if (number.length() > MAX_LENGTH || Double.isInfinite(nearest)) {
      return false;
    }
    if (nearest == 0) {
      return number.matches("[-0.]*([eE].*)?");
    }
    BigDecimal written = new BigDecimal(number).stripTrailingZeros();
    BigDecimal held = new BigDecimal(nearest);
    // A double's shortest text may end in either neighbour of its exact digits.
    return held.subtract(written).abs().compareTo(written.ulp()) < 0;
  }

  public static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
