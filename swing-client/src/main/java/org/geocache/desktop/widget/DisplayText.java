package org.geocache.desktop.widget;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Quantities as people read them. */
public final class DisplayText {
  private DisplayText() {}

  public static String count(long n) {
    return String.format(Locale.ROOT, "%,d", n);
  }

  /** For example {@code 1 item} or {@code 1,248 items}. */
  public static String count(long n, String noun) {
    return count(n) + " " + noun + (n == 1 ? "" : "s");
  }

  /**
   * A match as people say it: the protocol's {@code disjoint} is a miss, not the spatial predicate.
   */
  public static String match(String word) {
    return word.equals("disjoint") ? "miss" : word;
  }

  public static String millis(double millis) {
    if (millis >= 999.5) {
      return String.format(Locale.ROOT, "%,.1f s", millis / 1000);
    }
    return String.format(Locale.ROOT, millis < 9.95 ? "%.1f ms" : "%.0f ms", millis);
  }

  public static String bytes(long bytes) {
    List<String> units = List.of("B", "KiB", "MiB", "GiB", "TiB");
    double value = (double) bytes;
    int unit = 0;
    for (; value >= 1000 && unit < units.size() - 1; unit++) {
      value /= 1024;
    }
    return decimal(value, value < 10 ? 1 : 0) + " " + units.get(unit);
  }

  /** A share in whole per cent, which reads 0 or 100 only when it is exactly that. */
  public static String percent(double share) {
    long rounded = Math.round(100 * share);
    if (rounded == 0 && share > 0) {
      return "<1%";
    }
    return (rounded == 100 && share < 1 ? 99 : rounded) + "%";
  }

  /** A number without an exponent or trailing zeros. */
  public static String decimal(double value, int places) {
    return BigDecimal.valueOf(value)
        .setScale(places, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Text on one line, cut with an ellipsis after {@code most} characters. */
  public static String brief(String text, int most) {
    String start = text.length() > 8 * most ? text.substring(0, 8 * most) + "…" : text;
    String line = start.strip().replaceAll("\\s+", " ");
    if (line.length() <= most) {
      return line;
    }
    return line.substring(0, Character.isLowSurrogate(line.charAt(most)) ? most - 1 : most) + "…";
  }
}
