package org.geocache.query.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.query.algebra.Call;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Points out a geometry in the query that lies far from the layer which it is set against. */
record StrayConstants(Geometries geometries, ObjIntConsumer<String> advice) {
  private static final MathContext SHOWN = new MathContext(7);

  void check(Call call) {
    boolean measures = call.geoName().endsWith("distance");
    if (call.arguments().size() < 2
        || !(measures
            || call.geoName().equals("intersection")
            || Arrays.stream(Relation.values())
                .anyMatch(each -> each.functionName().equals(call.geoName())))) {
      return;
    }
    for (int side = 0; side < 2; side++) {
      Shape constant = geometries.constant(call.argument(side), false);
      Geometries.Stored layer =
          constant == null ? null : geometries.stored(call.argument(1 - side));
      if (constant != null
          && layer != null
          && (constant.crs() == null || Objects.equals(constant.crs(), layer.crs()))
          && isFar(constant, layer)) {
        String cause = cause(constant, geometries.constant(call.argument(side), true), layer);
        // The distance to a far place is a fair question.
        if (!cause.isEmpty() || !call.geoName().equals("geodesic-distance")) {
          Envelope box = layer.extent();
          advice.accept(
              "this geometry lies far outside %s, which spans x %s to %s and y %s to %s%s%s"
                  .formatted(
                      layer.layer(),
                      shown(box.getMinX()),
                      shown(box.getMaxX()),
                      shown(box.getMinY()),
                      shown(box.getMaxY()),
                      layer.crs() == null ? "" : " in " + layer.crs(),
                      cause),
              call.argument(side).at() < 0 ? call.at() : call.argument(side).at());
        }
      }
    }
  }

  /** Further than the layer is wide, so that a map which pans off its edge is left alone. */
  private static boolean isFar(Shape constant, Geometries.Stored layer) {
    return constant.envelope().distance(layer.extent()) > layer.extent().getDiameter()
        && layer.extent().getDiameter() > 0;
  }

  private static String cause(Shape constant, @Nullable Shape swapped, Geometries.Stored layer) {
    if (swapped != null && !isFar(swapped, layer)) {
      return "; its axes look swapped: x, the longitude or easting, comes first";
    } else if (layer.crs() != null
        && Geometries.fitsGlobe(constant.envelope())
        && !Geometries.fitsGlobe(layer.extent())) {
      return "; if it is in degrees, write geo:transform(geo:point(lon, lat, 4326), \""
          + layer.crs()
          + "\")";
    }
    return layer.crs() != null
            && !Geometries.fitsGlobe(constant.envelope())
            && Geometries.fitsGlobe(layer.extent())
        ? "; if it is in another CRS, name that as its last argument, and use geo:transform"
        : "";
  }

  private static String shown(double ordinate) {
    return Double.isFinite(ordinate)
        ? BigDecimal.valueOf(ordinate).round(SHOWN).stripTrailingZeros().toPlainString()
        : "?";
  }
}
