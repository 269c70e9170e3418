package org.geocache.answer;

import java.util.regex.Pattern;

/** Keeps text from being run as a formula when a spreadsheet opens or pastes it. */
public final class Spreadsheets {
  /** What follows a {@link #notice} where the guard can be turned off. */
  public static final String REMEDY = "; --exact leaves it out";

  /** East Asian spreadsheets take the full-width signs too. */
  private static final String SIGNS = "=+-@＝＋－＠";

  private static final Pattern NUMBER =
      Pattern.compile("[-+]((\\d++([.,]\\d*+)?|[.,]\\d++)([eE][-+]?\\d++)?|INF|Infinity)");

  private Spreadsheets() {}

  /**
   * Whether it starts with a sign, perhaps after spaces, and is neither a number nor that alone.
   */
  public static boolean wouldRun(String cell) {
    int at = 0;
    while (at < cell.length()
        && (cell.charAt(at) <= ' ' || Character.isSpaceChar(cell.charAt(at)))) {
      at++;
    }
    return at + 1 < cell.length()
        && SIGNS.indexOf(cell.charAt(at)) >= 0
        && !NUMBER.matcher(cell.strip()).matches();
  }

  /** The cell, with an apostrophe in front if it would run. */
  public static String guarded(String cell) {
    return wouldRun(cell) ? "'" + cell : cell;
  }

  /** Says that so many cells were guarded. */
  public static String notice(long cells) {
    return cells == 1
        ? "1 cell that a spreadsheet would run as a formula got a leading apostrophe"
        : cells + " cells that a spreadsheet would run as formulas got a leading apostrophe";
  }
}
