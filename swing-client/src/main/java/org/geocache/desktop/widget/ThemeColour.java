package org.geocache.desktop.widget;

import java.awt.Color;

/** The colours that mean something, each with its value in both themes. */
public enum ThemeColour {
  TEXT(0x1d2330, 0xdde1e8),
  MUTED(0x667085, 0x939bab),
  RULE(0xdfe2e8, 0x353943),
  SURFACE(0xffffff, 0x1a1c22),
  ACCENT(0x2563eb, 0x6ea3ff),
  ERROR(0xcf2b3a, 0xff7580),
  WARNING(0xa15c00, 0xf0b849),
  /** The ground of the map. */
  PAPER(0xf8f7f3, 0x14161b),
  /** What the cache supplied. */
  PROBE(0x0b9482, 0x2dd4b4),
  /** What the warehouse supplied. */
  REMAINDER(0xe8730c, 0xfba04b),
  /** An answer to which both gave a part. */
  PARTIAL(0xa08400, 0xe2cf52),
  REGION(0x8347e6, 0xb495fa),
  KEYWORD(0x8330c9, 0xc99bf5),
  FUNCTION(0x1d5fd1, 0x7db1ff),
  VARIABLE(0xb04a09, 0xf2b273),
  STRING(0x13773d, 0x8dd49a),
  NUMBER(0x0b7285, 0x6fd3e3);

  private final int light;
  private final int dark;

  ThemeColour(int light, int dark) {
    this.light = light;
    this.dark = dark;
  }

  /** The colour in the current theme; for the event thread. */
  public Color color() {
    return in(Theme.current());
  }

  public Color in(Theme theme) {
    return new Color(theme == Theme.DARK ? dark : light);
  }

  /** The colour of a match word such as {@code overlapping}. */
  public static ThemeColour ofMatch(String match) {
    return switch (match) {
      case "exact", "containing" -> PROBE;
      case "contained", "overlapping" -> PARTIAL;
      case "disjoint" -> REMAINDER;
      case "error" -> ERROR;
      default -> MUTED;
    };
  }

  public static Color fade(Color color, double opacity) {
    return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (255 * opacity));
  }
}
