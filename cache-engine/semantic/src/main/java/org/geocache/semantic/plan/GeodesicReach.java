package org.geocache.semantic.plan;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Turns a bound on {@code geo:geodesic-distance} into a safe one on boxes in degrees. */
final class GeodesicReach {
  /** Longitude and latitude on WGS 84, or within metres of it. */
  private static final Set<String> CRSS = Set.of("EPSG:4326", "EPSG:4258", "EPSG:4269");

  private static final double DATUM_SHIFT_METRES = 10;

  /** A degree of latitude is never shorter, nor one of longitude at the equator. */
  private static final double METRES_A_DEGREE = 110_000;

  private static final Envelope WORLD = new Envelope(-180, 180, -90, 90);

  /**
   * The box of an operand's geometries.
   *
   * @param points whether they have no edges
   */
  record Spread(@Nullable Envelope box, boolean points, @Nullable String crs) {
    boolean inDegrees() {
      return box != null && WORLD.covers(box) && (crs == null || CRSS.contains(crs));
    }

    /** An edge is a geodesic, and leaves its box towards the pole by less than this. */
    double bulge() {
      double width = points || box == null ? 0 : Math.toRadians(box.getWidth());
      return width > 1 ? Double.POSITIVE_INFINITY : Math.toDegrees(width * width / 8);
    }
  }

  private GeodesicReach() {}

  /** Null if there is none: for another CRS, or near a pole or the antimeridian. */
  static @Nullable Double degrees(double metres, Spread searched, Spread around) {
    Envelope box = around.box();
    if (box == null || !searched.inDegrees() || !around.inDegrees()) {
      return null;
    }
    double north =
        (metres + DATUM_SHIFT_METRES) / METRES_A_DEGREE + searched.bulge() + around.bulge();
    double latitude = Math.max(Math.abs(box.getMinY()), Math.abs(box.getMaxY())) + north;
    double reach = north / Math.cos(Math.toRadians(latitude));
    return latitude < 88 && box.getMinX() - reach > -180 && box.getMaxX() + reach < 180
        ? reach
        : null;
  }
}
