package org.geocache.crs.projection;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.acos;
import static java.lang.Math.cos;
import static java.lang.Math.toDegrees;
import static java.lang.Math.toRadians;
import static org.geocache.crs.projection.Parameter.AZIMUTH;
import static org.geocache.crs.projection.Parameter.FALSE_EASTING;
import static org.geocache.crs.projection.Parameter.FALSE_NORTHING;
import static org.geocache.crs.projection.Parameter.FALSE_ORIGIN_LATITUDE;
import static org.geocache.crs.projection.Parameter.HEIGHT;
import static org.geocache.crs.projection.Parameter.LATITUDE;
import static org.geocache.crs.projection.Parameter.LONGITUDE;
import static org.geocache.crs.projection.Parameter.PARALLEL_1;
import static org.geocache.crs.projection.Parameter.PARALLEL_2;
import static org.geocache.crs.projection.Parameter.SCALE;
import static org.geocache.crs.projection.Parameter.SKEW;

import java.util.Map;

/**
 * A projection with its parameters, between degrees from the prime meridian and metres east and
 * north. A position is changed in place, and becomes NaN if it has no image. Threads may share it.
 */
public final class Conversion {
  private static final double BELGIAN_TURN = toRadians(29.2985 / 3600);
  private static final double KROVAK_AXIS = 30 + 17 / 60.0 + 17.30311 / 3600;
  private static final double KROVAK_PARALLEL = 78.5;

  private final Map<Parameter, Double> values;
  private final Projection projection;
  private final double meridian;
  private final double falseEasting;
  private final double falseNorthing;

  /** The values are in degrees and metres, and those left out have their defaults. */
  public Conversion(Method method, Map<Parameter, Double> values, Ellipsoid ellipsoid) {
    this.values = values;
    meridian = value(LONGITUDE, 0);
    falseEasting = value(FALSE_EASTING, 0) * (method.axes().charAt(0) == 'w' ? -1 : 1);
    falseNorthing = value(FALSE_NORTHING, 0) * (method.axes().charAt(1) == 's' ? -1 : 1);
    projection = projection(method, ellipsoid);
  }

  public void forward(double[] position) {
    position[0] = toRadians(wrapped(position[0] - meridian));
    position[1] = toRadians(position[1]);
    projection.forward(position);
    position[0] += falseEasting;
    position[1] += falseNorthing;
  }

  public void inverse(double[] position) {
    position[0] -= falseEasting;
    position[1] -= falseNorthing;
    projection.inverse(position);
    position[0] = wrapped(toDegrees(position[0]) + meridian);
    position[1] = toDegrees(position[1]);
  }

  /** A longitude within half a turn. One that is on 180 degrees but for rounding keeps its side. */
  public static double wrapped(double degrees) {
    return abs(degrees) <= 180 + 1e-7 ? degrees : Math.IEEEremainder(degrees, 360);
  }

  private Projection projection(Method method, Ellipsoid on) {
    double natural = toRadians(value(LATITUDE, 0));
    double origin = angle(FALSE_ORIGIN_LATITUDE, natural);
    double first = angle(PARALLEL_1, natural);
    double second = angle(PARALLEL_2, first);
    double scale = value(SCALE, 1);
    double azimuth = angle(AZIMUTH, PI / 2);
    return switch (method) {
      case TRANSVERSE_MERCATOR, TRANSVERSE_MERCATOR_SOUTH ->
          new TransverseMercator(on, origin, scale);
      case MERCATOR -> new Mercator(on, scale * on.parallel(first));
      case WEB_MERCATOR -> new Mercator(new Ellipsoid(on.a(), 0), scale * on.a() * cos(first));
      case LAMBERT_CONIC, LAMBERT_CONIC_WEST ->
          new Conic.Conformal(on, origin, first, second, scale, 0);
      case LAMBERT_CONIC_BELGIUM ->
          new Conic.Conformal(on, origin, first, second, scale, BELGIAN_TURN);
      case ALBERS -> new Conic.EqualArea(on, origin, angle(PARALLEL_1, 0), angle(PARALLEL_2, 0));
      case EQUIDISTANT_CONIC ->
          new Conic.Equidistant(
              on, new KruegerSeries(on), origin, angle(PARALLEL_1, 0), angle(PARALLEL_2, 0));
      case OBLIQUE_STEREOGRAPHIC, STEREOGRAPHIC -> stereographic(method, on, origin, scale);
      case POLAR_STEREOGRAPHIC -> new PolarStereographic(on, first, scale, false);
      case POLAR_STEREOGRAPHIC_C -> new PolarStereographic(on, first, scale, true);
      case HOTINE_NATURAL_ORIGIN, HOTINE_CENTRE ->
          new ObliqueMercator(
              on, origin, azimuth, angle(SKEW, azimuth), scale, method == Method.HOTINE_CENTRE);
      case LABORDE -> new Laborde(on, origin, azimuth, scale);
      case KROVAK ->
          new Krovak(
              on,
              origin,
              toRadians(value(AZIMUTH, KROVAK_AXIS)),
              toRadians(value(PARALLEL_1, KROVAK_PARALLEL)),
              scale);
      case AZIMUTHAL_EQUAL_AREA -> new AzimuthalEqualArea(on, origin);
      case AZIMUTHAL_EQUAL_AREA_SPHERICAL -> new AzimuthalEqualArea(on.authalicSphere(), origin);
      case AZIMUTHAL_EQUIDISTANT -> new AzimuthalEquidistant(on, origin);
      case GUAM -> new Guam(on, origin);
      case CASSINI, HYPERBOLIC_CASSINI ->
          new Cassini(on, origin, method == Method.HYPERBOLIC_CASSINI);
      case POLYCONIC -> new Polyconic(on, origin);
      case BONNE, BONNE_SOUTH ->
          first == 0 ? Pseudocylindrical.sinusoidal(on) : new Bonne(on, first);
      case COLOMBIA_URBAN -> new ColombiaUrban(on, origin, value(HEIGHT, 0));
      case NEW_ZEALAND_MAP_GRID -> new NewZealandMapGrid(on, origin);
      case CYLINDRICAL_EQUAL_AREA -> Pseudocylindrical.equalArea(on, first);
      case CYLINDRICAL_EQUAL_AREA_SPHERICAL ->
          Pseudocylindrical.equalArea(on.authalicSphere(), first);
      case BEHRMANN -> Pseudocylindrical.equalArea(on, PI / 6);
      case EQUIRECTANGULAR -> Pseudocylindrical.equidistant(on.a(), origin, angle(PARALLEL_1, 0));
      case MILLER -> Pseudocylindrical.miller(on.authalicSphere().a());
      case GALL -> Pseudocylindrical.gall(on.a());
      case SINUSOIDAL -> Pseudocylindrical.sinusoidal(on);
      case MOLLWEIDE -> Pseudocylindrical.mollweide(on.a());
      case ECKERT_IV -> Pseudocylindrical.eckertIv(on.a());
      case ECKERT_VI -> Pseudocylindrical.eckertVi(on.a());
      case EQUAL_EARTH -> Pseudocylindrical.equalEarth(on);
      case NATURAL_EARTH -> Pseudocylindrical.naturalEarth(on.a());
      case WINKEL_TRIPEL -> new WinkelTripel(on, angle(PARALLEL_1, acos(2 / PI)));
    };
  }

  private static Projection stereographic(
      Method method, Ellipsoid on, double origin, double scale) {
    if (cos(origin) < 1e-10) {
      return new PolarStereographic(on, origin, scale, false);
    }
    boolean twice = method == Method.OBLIQUE_STEREOGRAPHIC;
    return new Stereographic(
        twice ? ConformalSphere.gauss(on, origin) : ConformalSphere.plain(on, origin), scale);
  }

  private double value(Parameter parameter, double otherwise) {
    return values.getOrDefault(parameter, otherwise);
  }

  private double angle(Parameter parameter, double radians) {
    Double degrees = values.get(parameter);
    return degrees == null ? radians : toRadians(degrees);
  }
}
