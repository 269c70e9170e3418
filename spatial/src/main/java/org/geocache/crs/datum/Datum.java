package org.geocache.crs.datum;

import static java.lang.Math.abs;

import java.util.List;
import org.geocache.crs.projection.Ellipsoid;
import org.geocache.registry.DatumEntry;
import org.geocache.registry.Registry;
import org.geocache.registry.ShiftEntry;

/**
 * A geodetic datum.
 *
 * @param code the registry's, or 0 if it has no such datum
 * @param meridian the longitude of its prime meridian, in degrees
 * @param toWgs84 the seven numbers of a {@code TOWGS84} in its definition, or none
 */
public record Datum(
    int code, String name, Ellipsoid ellipsoid, double meridian, List<Double> toWgs84) {
  public static final int WGS84 = 6326;

  public static Datum of(int code) {
    DatumEntry entry = Registry.datum(code);
    Ellipsoid ellipsoid = Ellipsoid.of(entry.semiMajor(), entry.inverseFlattening());
    return new Datum(
        code, entry.name().replace(" ensemble", ""), ellipsoid, entry.meridian(), List.of());
  }

  /** Whether two of the registry's datums differ in nothing but their prime meridians. */
  public static boolean differInMeridian(int code, int other) {
    for (ShiftEntry shift : Registry.shifts(code, other)) {
      if (shift.method() == Step.LONGITUDE_ROTATION) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is known to be the same. */
  public boolean isSame(Datum other) {
    return code == other.code
        && (code != 0
            || (name.equals(other.name) && hasFigureOf(other) && toWgs84.equals(other.toWgs84)));
  }

  /** Whether the ellipsoid and the prime meridian agree, as far as writers round them. */
  public boolean hasFigureOf(Datum other) {
    return ellipsoid.isNear(other.ellipsoid, 0.05) && abs(meridian - other.meridian) < 1e-4;
  }
}
