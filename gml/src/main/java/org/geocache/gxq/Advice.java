package org.geocache.gxq;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A warning about a place in a query. In a report it is a line of text like any other warning, so a
 * client that does not know of places still shows it.
 *
 * @param line from 1
 * @param column from 1
 */
public record Advice(int line, int column, String text) {
  private static final Pattern SPELLING =
      Pattern.compile("line (\\d{1,9}), column (\\d{1,9}): (.*)", Pattern.DOTALL);

  /** Null for a warning that names no place. */
  public static @Nullable Advice parse(String warning) {
    Matcher parts = SPELLING.matcher(warning);
    return parts.matches()
        ? new Advice(
            Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)), parts.group(3))
        : null;
  }

  @Override
  public String toString() {
    return "line " + line + ", column " + column + ": " + text;
  }
}
