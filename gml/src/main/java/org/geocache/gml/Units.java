package org.geocache.gml;

import java.util.Locale;

/** The units of a {@code uom} attribute: a word, a symbol, a UCUM code, or a URN or URL of one. */
final class Units {
  private Units() {}

  /** The metres in a unit, or NaN if it is no length that is known. */
  static double metres(String uom) {
    return switch (key(uom)) {
      case "m", "metre", "meter", "9001" -> 1;
      case "km", "kilometre", "kilometer", "9036" -> 1000;
      case "cm", "centimetre", "centimeter", "1033" -> 0.01;
      case "mm", "millimetre", "millimeter", "1025" -> 0.001;
      // In aviation and at sea, NM is never the nanometre.
      case "nm", "nmi", "nmii", "nauticalmile", "9030" -> 1852;
      case "mi", "mii", "mile", "statutemile", "9093" -> 1609.344;
      case "ft", "fti", "foot", "feet", "9002" -> 0.3048;
      case "ftus", "usft", "ussurveyfoot", "9003" -> 1200.0 / 3937;
      case "yd", "ydi", "yard", "9096" -> 0.9144;
      default -> Double.NaN;
    };
  }

  /** The degrees in a unit, or NaN if it is no angle that is known. */
  static double degrees(String uom) {
    return switch (key(uom)) {
      case "deg", "degree", "°", "9102", "9122" -> 1;
      case "rad", "radian", "9101" -> 180 / Math.PI;
      case "gon", "grad", "9105", "9106" -> 0.9;
      default -> Double.NaN;
    };
  }

  private static String key(String uom) {
    String last = uom.strip().replaceFirst("(?s).*[:/#]", "").toLowerCase(Locale.ROOT);
    return last.replaceAll("[\\[\\]_ -]", "").replaceFirst("(?<=.{3})s$(?<!us)", "");
  }
}
