package org.geocache.query.analysis;

import java.util.Set;
import org.geocache.geometry.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Boxes in longitude and latitude that certainly hold what is near a geometry on the ellipsoid. */
public final class GeodesicWindow {
  /** A degree of latitude is never shorter, nor one of longitude at the equator. */
  public static final double METRES_A_DEGREE = 110_000;

  /** Longitude and latitude on WGS 84, or within metres of it. */
  private static final Set<String> LON_LAT = Set.of("EPSG:4326", "EPSG:4258", "EPSG:4269");

  private static final double DATUM_SHIFT_METRES = 10;
  private static final double MAX_LATITUDE = 88;

  private GeodesicWindow() {}

  public static boolean isLonLat(@Nullable String crs) {
    return crs == null || LON_LAT.contains(crs);
  }

  private static Envelope world() {
    return new Envelope(-180, 180, -90, 90);
  }

  public static boolean isInWorld(Envelope box) {
    return world().covers(box);
  }

  /** An edge is a geodesic, and leaves its box towards the pole by fewer degrees than this. */
  public static double bulge(Envelope box) {
    double width = Math.toRadians(box.getWidth());
    return width > 1 ? 180 : Math.toDegrees(width * width / 6);
  }

  /** The box of a shape in degrees, with its edges. */
  public static Envelope of(Shape shape) {
    Envelope box = shape.envelope();
    if (!isInWorld(box)) {
      return world();
    }
    box.expandBy(0, bulge(box));
    return box;
  }

  /**
   * What holds all within some metres of a box. Near a pole or the antimeridian it goes round the
   * world.
   *
   * @param bulge that of the geometries that are searched for, if their boxes leave it out
   */
  public static Envelope around(Envelope box, double metres, double bulge) {
    double north = (metres + DATUM_SHIFT_METRES) / METRES_A_DEGREE + bulge;
    double latitude = Math.max(Math.abs(box.getMinY()), Math.abs(box.getMaxY())) + north;
    double east = latitude < MAX_LATITUDE ? north / Math.cos(Math.toRadians(latitude)) : 360;
    boolean wraps = box.getMinX() - east <= -180 || box.getMaxX() + east >= 180;
    return new Envelope(
        wraps ? -180 : box.getMinX() - east,
        wraps ? 180 : box.getMaxX() + east,
        Math.max(-90, box.getMinY() - north),
        Math.min(90, box.getMaxY() + north));
  }
}
