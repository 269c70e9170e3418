package org.geocache.crs.definition;

import java.util.EnumMap;
import java.util.Map;
import org.geocache.GeoCacheException;
import org.geocache.crs.datum.Datum;
import org.geocache.crs.projection.Method;
import org.geocache.crs.projection.Parameter;
import org.geocache.registry.CrsEntry;
import org.geocache.registry.Registry;
import org.jspecify.annotations.Nullable;

/**
 * The horizontal part of a CRS, whatever dialect it was written in.
 *
 * @param method null for a geographic CRS, and for one that cannot be computed
 * @param parameters in degrees and metres
 * @param axes the initials of the directions of x and y
 * @param unit the metres or degrees in one unit of x and y
 * @param obstacle what keeps it from being computed, or the empty string
 */
public record Definition(
    String name,
    Datum datum,
    @Nullable Method method,
    Map<Parameter, Double> parameters,
    String axes,
    double unit,
    String obstacle) {

  /** The definition of a code that exists. */
  public static Definition of(int code) {
    return of(entry(code));
  }

  /** The registry's entry for a code that exists. */
  public static CrsEntry entry(int code) {
    CrsEntry entry = Registry.system(code);
    if (entry == null) {
      throw new GeoCacheException(GeoCacheException.Kind.INPUT, "unknown CRS " + code);
    }
    return entry;
  }

  static Definition of(CrsEntry entry) {
    return of(
        entry.name(),
        Datum.of(entry.datum()),
        entry.method(),
        entry.parameters(),
        entry.axes(),
        entry.unit());
  }

  /** Reads the names of a method and its parameters. The axes may be empty, for the usual ones. */
  static Definition of(
      String name,
      Datum datum,
      String projection,
      Map<String, Double> written,
      String axes,
      double unit) {
    Method method = Method.named(projection);
    String obstacle =
        method == null && !projection.isEmpty()
            ? "the projection " + Registry.methodName(projection)
            : "";
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    for (Map.Entry<String, Double> each : written.entrySet()) {
      Parameter parameter = Parameter.named(each.getKey());
      if (parameter != null) {
        values.put(parameter, each.getValue());
      } else if (each.getValue() != 0 && obstacle.isEmpty()) {
        obstacle = "the parameter " + each.getKey() + " of " + Registry.methodName(projection);
      }
    }
    if (values.getOrDefault(Parameter.SPHERE_TYPE, 0.0) != 0) {
      obstacle = "an auxiliary sphere of a type other than 0";
    }
    String directions = !axes.isEmpty() ? axes : method == null ? "en" : method.axes();
    if (values.containsKey(Parameter.X_SCALE) && obstacle.isEmpty()) {
      // Esri's Krovak has south and west axes, which these three may turn into east and north.
      String turn =
          values.get(Parameter.X_SCALE)
              + " "
              + values.getOrDefault(Parameter.Y_SCALE, 1.0)
              + " "
              + values.getOrDefault(Parameter.SKEW, 0.0);
      directions = turn.equals("1.0 1.0 0.0") ? "sw" : "en";
      if (method != Method.KROVAK || !(directions.equals("sw") || turn.equals("-1.0 1.0 90.0"))) {
        obstacle = "the X_Scale, Y_Scale and XY_Plane_Rotation " + turn;
      }
    }
    return new Definition(
        name, datum, obstacle.isEmpty() ? method : null, values, directions, unit, obstacle);
  }

  public boolean isGeographic() {
    return method == null && obstacle.isEmpty();
  }

  /** Whether equal longitudes and latitudes have equal coordinates in both, to the last digit. */
  public boolean hasCoordinatesOf(Definition other) {
    return method == other.method
        && obstacle.equals(other.obstacle)
        && parameters.equals(other.parameters)
        && axes.equals(other.axes)
        && unit == other.unit
        && datum.meridian() == other.datum.meridian()
        && (isGeographic() || datum.ellipsoid().isNear(other.datum.ellipsoid(), 1e-6));
  }
}
