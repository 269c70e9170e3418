package org.geocache.crs.projection;

import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.sin;
import static java.lang.Math.toDegrees;
import static java.lang.Math.toRadians;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/** Keeps the length and azimuth of every geodesic from its centre. */
final class AzimuthalEquidistant implements Projection {
  private final Geodesic geodesics;
  private final double centre;

  AzimuthalEquidistant(Ellipsoid on, double latitude) {
    geodesics = new Geodesic(on.a(), 1 - on.b() / on.a());
    centre = toDegrees(latitude);
  }

  @Override
  public void forward(double[] position) {
    GeodesicData ray = geodesics.Inverse(centre, 0, toDegrees(position[1]), toDegrees(position[0]));
    position[0] = ray.s12 * sin(toRadians(ray.azi1));
    position[1] = ray.s12 * cos(toRadians(ray.azi1));
  }

  @Override
  public void inverse(double[] position) {
    double azimuth = toDegrees(atan2(position[0], position[1]));
    GeodesicData end = geodesics.Direct(centre, 0, azimuth, hypot(position[0], position[1]));
    position[0] = toRadians(end.lon2);
    position[1] = toRadians(end.lat2);
  }
}
