package org.geocache.cli.command;

import java.util.Locale;
import org.geocache.engine.Report;

/** Figures for people to read, the same in every locale. */
public final class Figures {
  private Figures() {}

  /** Such as {@code 1 query} or {@code 1,200 queries}. */
  public static String count(long number, String one, String many) {
    return number(number) + " " + (number == 1 ? one : many);
  }

  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  public static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f %%", 100 * share).replace("-0.0", "0.0");
  }

  public static String duration(double millis) {
    if (millis >= 1000) {
      return String.format(Locale.ROOT, "%.2f s", millis / 1000);
    }
    return String.format(Locale.ROOT, millis >= 10 ? "%.0f ms" : "%.2f ms", millis);
  }

  /** How a query was answered, in one line. */
  public static String outcome(Report report) {
    return count(report.items(), "item", "items")
        + " in "
        + duration(report.millis())
        + "; match "
        + report.match().word()
        + ", coverage "
        + percent(report.coverage())
        + ", "
        + count(report.warehouseReads(), "warehouse read", "warehouse reads");
  }
}
