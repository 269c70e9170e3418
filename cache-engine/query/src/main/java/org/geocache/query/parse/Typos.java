package org.geocache.query.parse;

import java.util.Locale;

/** Tells a slip of the hand from another word. */
public final class Typos {
  private static final int MAX_LENGTH = 100;

  private Typos() {}

  /**
   * How many edits lie between two names, whatever their case and hyphens; -1 if too many for a
   * slip.
   */
  public static int between(String written, String meant) {
    String a = folded(written);
    String b = folded(meant);
    int most = Math.min(a.length(), b.length()) < 3 ? 0 : a.length() < 6 ? 1 : 2;
    if (Math.abs(a.length() - b.length()) > most || a.length() > MAX_LENGTH) {
      return -1;
    }
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        edits[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    Math.min(edits[i - 1][j], edits[i][j - 1]) + 1,
                    edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()] <= most ? edits[a.length()][b.length()] : -1;
  }

  static String folded(String name) {
    return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
  }
}
