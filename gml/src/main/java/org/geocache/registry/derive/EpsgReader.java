package org.geocache.registry.derive;

import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.geocache.registry.Area;
import org.geocache.registry.Fact;
import org.geocache.registry.Registry;
import org.geocache.registry.derive.EpsgDatabase.Index;
import org.geocache.registry.derive.EpsgDatabase.Row;
import org.geocache.registry.derive.RegistryTables.Source;

/** Copies what a transformation needs from the EPSG dataset, in degrees and metres. */
final class EpsgReader {
  private static final String CRS = "Coordinate Reference System";
  private static final String OPERATION = "Coordinate_Operation";
  private static final int METRE = 9001;
  private static final int SEXAGESIMAL = 9110;
  private static final int TRANSLATION = 9603;

  private final RegistryTables out;
  private final Index systems;
  private final Index datums;
  private final Index ellipsoids;
  private final Index meridians;
  private final Index members;
  private final Index ensembles;
  private final Index axes;
  private final Index axisNames;
  private final Index units;
  private final Index operations;
  private final Index methods;
  private final Index values;
  private final Index usages;
  private final Index extents;
  private final Index aliases;
  private final Index supersessions;

  /** The geographic 2D CRS of each datum. */
  private final Map<Integer, Integer> flat = new HashMap<>();

  EpsgReader(EpsgDatabase database, RegistryTables out) throws SQLException {
    this.out = out;
    systems = database.index(CRS, "coord_ref_sys_code");
    datums = database.index("Datum", "datum_code");
    ellipsoids = database.index("Ellipsoid", "ellipsoid_code");
    meridians = database.index("Prime Meridian", "prime_meridian_code");
    members = database.index("Datum Ensemble Member", "datum_ensemble_code");
    ensembles = database.index("Datum Ensemble", "datum_ensemble_code");
    axes = database.index("Coordinate Axis", "coord_sys_code");
    axisNames = database.index("Coordinate Axis Name", "coord_axis_name_code");
    units = database.index("Unit of Measure", "uom_code");
    operations = database.index(OPERATION, "coord_op_code");
    methods = database.index(OPERATION + " Method", "coord_op_method_code");
    values = database.index(OPERATION + " Parameter Value", "coord_op_code");
    usages = database.index("Usage", "object_code");
    extents = database.index("Extent", "extent_code");
    aliases = database.index("Alias", "object_code");
    supersessions = database.index("Supersession", "object_code");
  }

  void read() {
    methods
        .codes()
        .forEach(code -> out.method(code, methods.one(code).text("coord_op_method_name")));
    datums.codes().forEach(this::datum);
    List<Row> all =
        systems.codes().stream()
            .filter(code -> code < Registry.FIRST_ESRI_CODE)
            .map(systems::one)
            .toList();
    for (Row crs : all) {
      if (kind(crs).equals("geographic 2D") && !crs.isDeprecated()) {
        flat.putIfAbsent(crs.code("datum_code"), crs.code("coord_ref_sys_code"));
      }
    }
    all.forEach(this::system);
    operations.codes().forEach(code -> shift(operations.one(code)));
  }

  private void datum(int code) {
    Row datum = datums.one(code);
    List<Row> own = members.all(code);
    Row figure = own.isEmpty() ? datum : datums.one(own.get(0).code("datum_code"));
    if (figure.code("ellipsoid_code") == 0) {
      return;
    }
    Row ellipsoid = ellipsoids.one(figure.code("ellipsoid_code"));
    Row meridian = meridians.one(figure.code("prime_meridian_code"));
    double major = ellipsoid.number("semi_major_axis");
    double minor = ellipsoid.number("semi_minor_axis");
    double stated = ellipsoid.number("inv_flattening");
    out.datum(
        code,
        datum.text("datum_name"),
        datum.isDeprecated(),
        ellipsoid.text("ellipsoid_name"),
        text(measure(major, ellipsoid.code("uom_code"))),
        text(!Double.isNaN(stated) ? stated : major == minor ? 0 : major / (major - minor)),
        meridian.text("prime_meridian_name"),
        text(measure(meridian.number("greenwich_longitude"), meridian.code("uom_code"))));
    for (Row alias : aliases.about("Datum", code)) {
      out.datumName(code, alias.text("alias"), Source.ALIAS);
    }
    for (Row member : own) {
      int part = member.code("datum_code");
      String accuracy = text(ensembles.one(code).number("ensemble_accuracy"));
      out.member(code, part);
      out.shift(part, code, "0", "0", Integer.toString(TRANSLATION), accuracy, "", "", "");
    }
  }

  private void system(Row crs) {
    int code = crs.code("coord_ref_sys_code");
    boolean compound = kind(crs).equals("compound");
    Row plane = compound ? systems.one(crs.code("cmpd_horizcrs_code")) : crs;
    boolean geographic = kind(plane).startsWith("geographic");
    if (!geographic && !kind(plane).equals("projected")) {
      return;
    }
    Row base = geographic ? plane : systems.one(plane.code("base_crs_code"));
    int datum = base.code("datum_code");
    List<Row> own = new ArrayList<>(axes.all(plane.code("coord_sys_code")));
    own.sort(Comparator.comparingInt(axis -> axis.code("coord_axis_order")));
    String directions = direction(own.get(0)) + direction(own.get(1));
    int unit = own.get(0).code("uom_code");
    Set<Fact> facts = EnumSet.of(Fact.EXISTS);
    Map.of(
            Fact.NORTH_FIRST,
            directions.equals("ne"),
            Fact.GEOGRAPHIC,
            geographic,
            Fact.IN_METRES,
            unit == METRE,
            Fact.HAS_HEIGHT,
            compound || own.size() == 3)
        .forEach((fact, holds) -> facts.addAll(holds ? Set.of(fact) : Set.of()));
    int conversion = geographic ? 0 : plane.code("projection_conv_code");
    int horizontal = plane.code("coord_ref_sys_code");
    horizontal = geographic && own.size() == 3 ? flat.getOrDefault(datum, horizontal) : horizontal;
    out.system(
        new RegistryTables.SystemRow(
            code,
            crs.text("coord_ref_sys_name"),
            horizontal,
            geographic ? horizontal : base.code("coord_ref_sys_code"),
            datum,
            directions.equals("ne") ? "en" : directions,
            text(measure(1, unit)),
            geographic ? "" : operations.one(conversion).text("coord_op_method_code"),
            geographic ? "" : parameters(conversion),
            area(CRS, code),
            crs.isDeprecated(),
            facts));
    for (Row alias : aliases.about(CRS, code)) {
      out.systemName(code, alias.text("alias"), Source.ALIAS);
    }
  }

  /** At a pole an axis runs along a meridian, and its name says which it is. */
  private String direction(Row axis) {
    String orientation = axis.text("coord_axis_orientation");
    String name = axisNames.one(axis.code("coord_axis_name_code")).text("coord_axis_name");
    return !orientation.contains("along")
        ? orientation.substring(0, 1)
        : name.equals("Northing") ? "n" : "e";
  }

  /** One that a newer shift between the same two datums has superseded is left out. */
  private void shift(Row operation) {
    int code = operation.code("coord_op_code");
    List<Integer> ends = ends(operation);
    if (ends.isEmpty()) {
      return;
    }
    String file = file(code);
    for (Row supersession : supersessions.about(OPERATION, code)) {
      for (Row newer : operations.all(supersession.code("superseded_by"))) {
        // Whoever has an older grid may use it, and a formula serves whoever has none.
        if (ends(newer).equals(ends)
            && file.isEmpty()
            && file(newer.code("coord_op_code")).isEmpty()) {
          return;
        }
      }
    }
    double accuracy = operation.number("coord_op_accuracy");
    out.shift(
        ends.get(0),
        ends.get(1),
        Integer.toString(code),
        Integer.toString(operation.code("coord_op_variant")),
        operation.text("coord_op_method_code"),
        Double.isNaN(accuracy) ? "" : text(accuracy),
        area(OPERATION, code),
        parameters(code),
        file);
  }

  /** The two datums of a single, current operation between geodetic systems; else none. */
  private List<Integer> ends(Row operation) {
    if (operation.isDeprecated() || !operation.text("coord_op_type").equals("transformation")) {
      return List.of();
    }
    Row source = systems.one(operation.code("source_crs_code"));
    Row target = systems.one(operation.code("target_crs_code"));
    int from = source.code("datum_code");
    int to = target.code("datum_code");
    return kind(source).startsWith("geo") && kind(target).startsWith("geo") && from != to
        ? List.of(from, to)
        : List.of();
  }

  private String file(int operation) {
    return values.all(operation).stream()
        .map(value -> value.text("param_value_file_ref"))
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse("");
  }

  private String parameters(int operation) {
    StringJoiner pairs = new StringJoiner(" ");
    for (Row value : values.all(operation)) {
      double number = value.number("parameter_value");
      if (!Double.isNaN(number) && value.code("uom_code") != 0) {
        pairs.add(
            value.code("parameter_code") + "=" + text(measure(number, value.code("uom_code"))));
      }
    }
    return pairs.toString();
  }

  /** The largest of an object's areas of use. */
  private String area(String table, int code) {
    return usages.about(table, code).stream()
        .map(usage -> extents.one(usage.code("extent_code")))
        .filter(extent -> !Double.isNaN(extent.number("bbox_south_bound_lat")))
        .map(
            extent ->
                new Area(
                    extent.number("bbox_west_bound_lon"),
                    extent.number("bbox_south_bound_lat"),
                    extent.number("bbox_east_bound_lon"),
                    extent.number("bbox_north_bound_lat")))
        .max(Comparator.comparingDouble(box -> box.width() * (box.north() - box.south())))
        .map(
            box ->
                String.join(
                    " ", text(box.west()), text(box.south()), text(box.east()), text(box.north())))
        .orElse("");
  }

  private double measure(double value, int code) {
    if (code == SEXAGESIMAL) {
      // EPSG writes 13° 20' 30.5" as 13.20305.
      long packed = Math.round(Math.abs(value) * 1e12);
      long degrees = packed / 1_000_000_000_000L;
      long minutes = packed / 10_000_000_000L % 100;
      double seconds = (packed % 10_000_000_000L) / 1e8;
      return Math.copySign(degrees + minutes / 60.0 + seconds / 3600, value);
    }
    Row unit = units.one(code);
    double factor = unit.number("factor_b") / unit.number("factor_c");
    if (!unit.text("unit_of_meas_type").equals("angle")) {
      return value * factor;
    }
    // EPSG's pi has 15 digits, and a degree must be exactly 1. A notation of degrees has no factor.
    double degrees = unit.number("factor_b") / 3.14159265358979 * 180 / unit.number("factor_c");
    return Double.isNaN(degrees)
        ? value
        : value * new BigDecimal(degrees, new MathContext(14)).doubleValue();
  }

  private static String kind(Row crs) {
    return crs.text("coord_ref_sys_kind");
  }

  private static String text(double number) {
    return number == Math.rint(number) ? Long.toString((long) number) : Double.toString(number);
  }
}
