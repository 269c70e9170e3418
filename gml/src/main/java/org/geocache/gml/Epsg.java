package org.geocache.gml;

import org.geocache.registry.Fact;
import org.geocache.registry.Registry;

/** What reading GML must know of a CRS, by its EPSG code or its Esri code. */
public final class Epsg {
  private static final int WEB_MERCATOR = 3857;

  private Epsg() {}

  /** Whether the code names a geographic or projected CRS, alone or with a height. */
  public static boolean exists(int code) {
    return Fact.EXISTS.holdsFor(code);
  }

  /** Whether latitude or northing is the first axis. */
  public static boolean isNorthFirst(int code) {
    return Fact.NORTH_FIRST.holdsFor(code);
  }

  /** Whether the horizontal axes are longitude and latitude. */
  public static boolean isGeographic(int code) {
    return Fact.GEOGRAPHIC.holdsFor(code);
  }

  /** Whether the horizontal axes are in metres. */
  public static boolean isInMetres(int code) {
    return Fact.IN_METRES.holdsFor(code);
  }

  static boolean hasHeight(int code) {
    return Fact.HAS_HEIGHT.holdsFor(code);
  }

  /** {@code ESRI} for a CRS that only Esri has, and else {@code EPSG}. */
  public static String authority(int code) {
    return code >= Registry.FIRST_ESRI_CODE && exists(code) ? "ESRI" : "EPSG";
  }

  /** The form {@code EPSG:n} or {@code ESRI:n}. */
  public static String name(int code) {
    return authority(code) + ":" + code;
  }

  /** The one code of a CRS that has had several. */
  public static int canonical(int code) {
    int twin = code == 900913 ? WEB_MERCATOR : Registry.twin(code);
    return twin == 3785 ? WEB_MERCATOR : twin;
  }
}
