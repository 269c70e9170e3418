package org.geocache.query.advice;

import java.util.Deque;
import java.util.function.ObjIntConsumer;
import org.geocache.gml.Decimals;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.jspecify.annotations.Nullable;

/** Points out lengths and areas that are in degrees, where metres were surely meant. */
record Degrees(Sites sites, Geometries geometries, ObjIntConsumer<String> advice) {
  /** Nobody asks for what lies within over 2,000 km, and means it in degrees. */
  private static final double MAX_PLAUSIBLE_DEGREES = 20;

  /** A comparison of a distance with a constant. */
  void check(Binary test) {
    for (int side = 0; side < 2; side++) {
      Expr measure = sites.origin(test.side(side));
      double bound = sites.number(test.side(1 - side));
      if (measure instanceof Binary scaled && scaled.operator().equals("div")) {
        bound *= sites.number(scaled.right());
        measure = sites.origin(scaled.left());
      }
      if (measure instanceof Call call && call.geoName().equals("distance")) {
        checkLength(call, bound, "geo:geodesic-distance measures in metres");
      }
    }
  }

  void check(Call call, Deque<Expr> around) {
    switch (call.geoName()) {
      case "within-distance" ->
          checkLength(
              call,
              sites.number(call.argument(2)),
              "compare geo:geodesic-distance, which is in metres");
      case "buffer" ->
          checkLength(call, sites.number(call.argument(1)), "geo:geodesic-buffer takes metres");
      case "simplify", "simplify-preserve-topology" ->
          checkLength(
              call, sites.number(call.argument(1)), "use geo:transform first, to a CRS in metres");
      case "area", "length" -> checkMeasure(call, around.peek());
      default -> {}
    }
  }

  private void checkLength(Call call, double length, String remedy) {
    String crs = length >= 1 ? degreesOf(call) : null;
    Geometries.Stored stored = crs == null ? null : geometries.sourceOfArguments(call);
    if (crs != null
        && (length >= MAX_PLAUSIBLE_DEGREES
            || (stored != null && length > stored.extent().getDiameter()))) {
      advice.accept(
          "geo:%s works in degrees on %s, so %s is not metres; %s"
              .formatted(call.geoName(), crs, Decimals.format(length), remedy),
          call.at());
    }
  }

  private @Nullable String degreesOf(Call call) {
    String crs = geometries.degreesOf(call.argument(0));
    return crs == null && call.arguments().size() > 1
        ? geometries.degreesOf(call.argument(1))
        : crs;
  }

  /** A ratio of two measures, or a bound that is small enough for degrees, is no mistake. */
  private void checkMeasure(Call call, @Nullable Expr parent) {
    if (parent instanceof Binary binary) {
      Expr other = call.equals(binary.left()) ? binary.right() : binary.left();
      boolean ratio = binary.operator().equals("div") && Double.isNaN(sites.number(other));
      if (ratio || (binary.comparison() != null && !(sites.number(other) >= 1))) {
        return;
      }
    }
    String crs = degreesOf(call);
    if (crs != null) {
      String square = call.geoName().equals("area") ? "square " : "";
      advice.accept(
          "geo:%s is in %sdegrees on %s; geo:geodesic-%s gives %smetres"
              .formatted(call.geoName(), square, crs, call.geoName(), square),
          call.at());
    }
  }
}
