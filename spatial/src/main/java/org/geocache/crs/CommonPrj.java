package org.geocache.crs;

import java.util.Map;
import org.geocache.gml.Epsg;

/**
 * Identifies most {@code .prj} files without the EPSG database: those that state their code, and
 * longitude and latitude or UTM on the commonest datums.
 */
final class CommonPrj {
  /** A datum's geographic CRS, and its northern UTM zones, whose code is a base plus the zone. */
  private record Datum(int geographic, int utmBase, int firstZone, int lastZone) {}

  private static final Datum WGS84 = new Datum(4326, 32600, 1, 60);
  private static final Datum NAD83 = new Datum(4269, 26900, 1, 23);
  private static final Datum ETRS89 = new Datum(4258, 25800, 28, 37);
  private static final Map<String, Datum> DATUMS =
      Map.of(
          "wgs_1984", WGS84,
          "north_american_1983", NAD83,
          "north_american_datum_1983", NAD83,
          "etrs_1989", ETRS89,
          "european_terrestrial_reference_system_1989", ETRS89);

  private CommonPrj() {}

  /** The EPSG code, or 0 if only the database can tell. */
  static int identify(Prj prj) {
    if (Epsg.exists(prj.statedCode)) {
      return prj.statedCode;
    }
    if (prj.name("projcs").equals("wgs_1984_web_mercator_auxiliary_sphere")) {
      return 3857;
    }
    Datum datum = DATUMS.get(prj.name("datum").replaceFirst("^d_", ""));
    if (datum == null || prj.number("primem") != 0 || !near(prj.number("angle"), Math.PI / 180)) {
      return 0;
    }
    if (!prj.isProjected()) {
      return datum.geographic;
    }
    double zone = (prj.parameter("central_meridian") + 183) / 6;
    // A national grid may be a UTM zone under its own name and code.
    boolean utm =
        prj.name("projcs").contains("utm")
            && prj.name("projection").equals("transverse_mercator")
            && prj.number("unit") == 1
            && near(prj.parameter("scale_factor"), 0.9996)
            && prj.parameter("latitude_of_origin") == 0
            && prj.parameter("false_easting") == 500_000
            && zone == Math.rint(zone)
            && zone >= datum.firstZone
            && zone <= datum.lastZone;
    double northing = prj.parameter("false_northing");
    if (utm && northing == 0) {
      return datum.utmBase + (int) zone;
    }
    return utm && datum.equals(WGS84) && northing == 1e7 ? 32700 + (int) zone : 0;
  }

  private static boolean near(double value, double expected) {
    return Math.abs(value - expected) < 1e-12;
  }
}
