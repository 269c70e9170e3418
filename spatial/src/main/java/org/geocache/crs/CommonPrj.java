package org.geocache.crs;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geocache.gml.Decimals;
import org.geocache.gml.Epsg;

/**
 * Identifies most {@code .prj} files without the EPSG database: those that state their code, and
 * longitude and latitude or UTM on the commonest datums.
 */
final class CommonPrj {
  private static final Pattern OWN_CODE =
      Pattern.compile("(?:authority|id)\\[\"epsg\",\"?(\\d{1,5})\"?]]$");
  private static final Pattern DATUM = Pattern.compile("[,\\[]datum\\[\"(?:d_)?([^\"]*)\"");
  private static final Pattern VALUE =
      Pattern.compile("(parameter|unit|primem)\\[\"([^\"]*)\",([^,\\]]*)");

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
  static int identify(String wkt) {
    String text = wkt.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    Matcher own = OWN_CODE.matcher(text);
    if (own.find() && Epsg.exists(Integer.parseInt(own.group(1)))) {
      return Integer.parseInt(own.group(1));
    }
    if (text.startsWith("projcs[\"wgs_1984_web_mercator_auxiliary_sphere\"")) {
      return 3857;
    }
    Matcher named = DATUM.matcher(text);
    Datum datum = named.find() ? DATUMS.get(named.group(1)) : null;
    if (datum == null) {
      return 0;
    }
    Map<String, Double> values = new HashMap<>();
    for (Matcher value = VALUE.matcher(text); value.find(); ) {
      // The CRS's own unit comes last, and so replaces that of its base.
      values.put(
          value.group(value.group(1).equals("parameter") ? 2 : 1),
          Decimals.parse(text, value.start(3), value.end(3), '.'));
    }
    if (!is(values, "primem", 0)) {
      return 0;
    }
    if (text.startsWith("geogcs[")) {
      return is(values, "unit", Math.PI / 180) ? datum.geographic : 0;
    }
    double zone = (values.getOrDefault("central_meridian", Double.NaN) + 183) / 6;
    boolean utm =
        text.startsWith("projcs[")
            && text.contains("projection[\"transverse_mercator\"")
            && is(values, "unit", 1)
            && is(values, "scale_factor", 0.9996)
            && is(values, "latitude_of_origin", 0)
            && is(values, "false_easting", 500_000)
            && zone == Math.rint(zone)
            && zone >= datum.firstZone
            && zone <= datum.lastZone;
    if (utm && is(values, "false_northing", 0)) {
      return datum.utmBase + (int) zone;
    }
    return utm && datum.equals(WGS84) && is(values, "false_northing", 1e7) ? 32700 + (int) zone : 0;
  }

  private static boolean is(Map<String, Double> values, String name, double expected) {
    return Math.abs(values.getOrDefault(name, Double.NaN) - expected) < 1e-12;
  }
}
