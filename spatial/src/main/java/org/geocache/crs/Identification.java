package org.geocache.crs;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Searches the EPSG database for the CRS of a {@code .prj}.
 *
 * <p>ESRI spells every name in its own way, and SIS's own search misses about half of its files. So
 * the numbers decide: a candidate must have the same ellipsoid, units, kind of projection and
 * parameters, and then the name of the same datum or CRS. Of those the nearest name wins.
 */
final class Identification {
  private static final String CANDIDATES =
      """
      select c.coord_ref_sys_code, c.coord_ref_sys_name, c.deprecated, c.projection_conv_code,
        g.coord_ref_sys_code, g.coord_ref_sys_name, d.datum_code, d.datum_name,
        u.factor_b / u.factor_c, m.coord_op_method_name
      from epsg."Coordinate Reference System" c
      join epsg."Coordinate Reference System" g on g.coord_ref_sys_code =
        case when c.coord_ref_sys_kind = 'projected' then c.base_crs_code else c.coord_ref_sys_code end
      join epsg."Datum" d on d.datum_code = g.datum_code
      join epsg."Coordinate Axis" a on a.coord_sys_code = c.coord_sys_code and a.coord_axis_order = 1
      join epsg."Unit of Measure" u on u.uom_code = a.uom_code
      left join epsg."Coordinate_Operation" o on o.coord_op_code = c.projection_conv_code
      left join epsg."Coordinate_Operation Method" m on m.coord_op_method_code = o.coord_op_method_code
      where c.coord_ref_sys_kind = ? and c.coord_ref_sys_code < 32768
      order by 1""";

  /** An ensemble of datums has its ellipsoid and prime meridian from its members. */
  private static final String FIGURE =
      """
      select e.semi_major_axis * u.factor_b / u.factor_c, e.inv_flattening,
        e.semi_minor_axis * u.factor_b / u.factor_c, d.prime_meridian_code
      from epsg."Datum" d
      join epsg."Ellipsoid" e on e.ellipsoid_code = d.ellipsoid_code
      join epsg."Unit of Measure" u on u.uom_code = e.uom_code
      where d.datum_code = coalesce(
        (select min(datum_code) from epsg."Datum Ensemble Member" where datum_ensemble_code = ?), ?)""";

  private static final String PARAMETERS =
      """
      select lcase(p.parameter_name), v.parameter_value, v.uom_code, u.factor_b / u.factor_c,
        u.unit_of_meas_type
      from epsg."Coordinate_Operation Parameter Value" v
      join epsg."Coordinate_Operation Parameter" p on p.parameter_code = v.parameter_code
      join epsg."Unit of Measure" u on u.uom_code = v.uom_code
      where v.coord_op_code = ?""";
  private static final String ALIASES =
      "select alias from epsg.\"Alias\" where object_code = ? and object_table_name like ?";

  private static final String CRS_TABLE = "Coordinate Ref%";

  /** A {@code .prj} may name ETRS89 where EPSG has since put a national member of it. */
  private static final String ENSEMBLES =
      """
      select g.coord_ref_sys_name from epsg."Datum Ensemble Member" m
      join epsg."Coordinate Reference System" g on g.datum_code = m.datum_ensemble_code
      where m.datum_code = ?""";

  private static final int GREENWICH = 8901;
  private static final int SEXAGESIMAL = 9110;

  /** A projection's kind is the first of these that its name has, in ESRI's words or EPSG's. */
  private static final List<String> KINDS =
      List.of(
          "southorient",
          "transversemercator|gausskruger",
          "pseudo|auxiliary",
          "obliquemercator|rectifiedskew",
          "mercator",
          "albers",
          "lambert.*conic",
          "lambertazimuthal",
          "stereographic",
          "cassini",
          "krovak",
          "polyconic",
          "newzealand",
          "cylindricalequalarea",
          "equidistantcylindrical|equirectangular",
          "equalearth",
          "azimuthalequidistant");

  private final EpsgDatabase database;
  private final Prj prj;

  private Identification(EpsgDatabase database, Prj prj) {
    this.database = database;
    this.prj = prj;
  }

  /** The EPSG code, or 0. */
  static int of(Prj prj) {
    try (EpsgDatabase database = new EpsgDatabase()) {
      return new Identification(database, prj).best();
    }
  }

  private int best() {
    String name = plain(prj.name(prj.isProjected() ? "projcs" : "geogcs"));
    Set<String> datum = new HashSet<>(List.of(plain(prj.name("datum")), plain(prj.name("geogcs"))));
    int kind = kind(prj.name("projection"));
    int best = 0;
    double bestScore = -1;
    for (List<Object> row :
        database.rows(CANDIDATES, prj.isProjected() ? "projected" : "geographic 2D")) {
      if (!near(number(row.get(8)) / prj.number("unit"), 1, 1e-8)
          || (prj.isProjected()
              && (kind < 0 || kind(row.get(9).toString()) != kind || !hasParameters(row.get(3))))
          || !hasFigure(row.get(6))) {
        continue;
      }
      boolean sameName = names(row.get(0), row.get(1), CRS_TABLE).contains(name);
      Set<String> datumNames = names(row.get(4), row.get(5), CRS_TABLE);
      datumNames.addAll(names(row.get(6), row.get(7), "Datum"));
      for (List<Object> ensemble : database.rows(ENSEMBLES, row.get(6))) {
        datumNames.add(plain(ensemble.get(0).toString()));
      }
      boolean sameDatum = datumNames.stream().anyMatch(datum::contains);
      double score =
          (row.get(2).equals(true) ? 0 : 4)
              + (sameName ? 2 : 0)
              + likeness(name, plain(row.get(1).toString()));
      if ((sameName || sameDatum) && score > bestScore) {
        best = (int) number(row.get(0));
        bestScore = score;
      }
    }
    return best;
  }

  private boolean hasFigure(Object datum) {
    for (List<Object> row : database.rows(FIGURE, datum, datum)) {
      double major = number(row.get(0));
      double inverse = number(row.get(1));
      double flattening = Double.isNaN(inverse) ? 1 - number(row.get(2)) / major : 1 / inverse;
      double written = prj.number("flattening") == 0 ? 0 : 1 / prj.number("flattening");
      return near(major, prj.number("spheroid"), 0.01)
          && near(flattening, written, 1e-9)
          && (number(row.get(3)) == GREENWICH) == (prj.number("primem") == 0);
    }
    return false;
  }

  /** The false origins must agree, and the other values as sets, for their names vary. */
  private boolean hasParameters(Object conversion) {
    List<Double> own = new ArrayList<>();
    for (List<Object> row : database.rows(PARAMETERS, conversion)) {
      String name = row.get(0).toString();
      double value = number(row.get(1));
      value = number(row.get(2)) == SEXAGESIMAL ? radians(value) : value * number(row.get(3));
      if (name.matches(".*(east|north)ing.*")) {
        String axis = name.contains("easting") ? "false_easting" : "false_northing";
        if (!near(value, prj.parameters.getOrDefault(axis, 0.0) * prj.number("unit"), 0.01)) {
          return false;
        }
      } else {
        own.add(row.get(4).equals("angle") ? value / prj.number("angle") : value);
      }
    }
    List<Double> written = new ArrayList<>();
    prj.parameters.forEach(
        (name, value) -> {
          if (!name.matches("false_.*|[xy]_scale|xy_plane_rotation")) {
            written.add(value);
          }
        });
    return covers(own, written) && covers(written, own);
  }

  /** Either side may leave out a default: an angle of 0 or 90, or a scale of 1. */
  private static boolean covers(List<Double> values, List<Double> others) {
    return others.stream()
        .allMatch(
            other ->
                Stream.concat(values.stream(), Stream.of(0.0, 1.0, 90.0))
                    .anyMatch(value -> near(value, other, 1e-7)));
  }

  /** EPSG writes 13° 20' 30.5" as 13.20305. */
  private static double radians(double sexagesimal) {
    long packed = Math.round(Math.abs(sexagesimal) * 1e12);
    long degrees = packed / 1_000_000_000_000L;
    long minutes = packed / 10_000_000_000L % 100;
    double seconds = (packed % 10_000_000_000L) / 1e8;
    return Math.copySign(Math.toRadians(degrees + minutes / 60.0 + seconds / 3600), sexagesimal);
  }

  private Set<String> names(Object code, Object name, String table) {
    Set<String> names = new HashSet<>(List.of(plain(name.toString())));
    database.rows(ALIASES, code, table).forEach(alias -> names.add(plain(alias.get(0).toString())));
    return names;
  }

  /** A name without what ESRI and EPSG spell differently: D_ETRS_1989 and ETRS89 become equal. */
  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceFirst("^(d|gcs)_", "")
        .replaceAll("datum|ensemble|[^a-z\\d]", "")
        .replaceAll("(?<!\\d)19(?=\\d\\d)", "");
  }

  private static int kind(String projection) {
    String name = projection.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    for (int i = 0; i < KINDS.size(); i++) {
      for (String words : KINDS.get(i).split("\\|", -1)) {
        if (Stream.of(words.split("\\.\\*", -1)).allMatch(name::contains)) {
          return i;
        }
      }
    }
    return -1;
  }

  /** The share of letter pairs that two names have in common, from 0 to 1. */
  private static double likeness(String a, String b) {
    int shared = 0;
    for (int i = 0; i + 2 <= a.length(); i++) {
      shared += b.contains(a.substring(i, i + 2)) ? 2 : 0;
    }
    return shared / (a.length() + b.length() + 1.0);
  }

  private static double number(Object value) {
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private static boolean near(double a, double b, double tolerance) {
    return Math.abs(a - b) <= tolerance;
  }
}
