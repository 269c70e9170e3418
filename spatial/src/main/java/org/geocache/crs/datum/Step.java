package org.geocache.crs.datum;

import org.geocache.registry.ShiftEntry;
import org.jspecify.annotations.Nullable;

/**
 * One of the registry's shifts, in one direction.
 *
 * @param shift null if it moves nothing, or if its grid is missing
 * @param missing whether it needs a grid that is not at hand
 */
record Step(ShiftEntry entry, @Nullable Shift shift, boolean missing) {
  static final int LONGITUDE_ROTATION = 9601;
  private static final int OFFSETS = 9619;

  /** The step, or null if its method is neither a grid's nor one that can be computed. */
  static @Nullable Step of(ShiftEntry entry, boolean reversed, Datum from, Datum to, Grids grids) {
    if (!entry.file().isEmpty()) {
      Ntv2Grid grid = entry.method() == Grids.NTV2 ? grids.find(entry.file()) : null;
      return new Step(
          entry, grid == null ? null : reversed ? grid::inverse : grid::forward, grid == null);
    }
    if (entry.method() == LONGITUDE_ROTATION) {
      // Longitudes are counted from Greenwich already.
      return new Step(entry, null, false);
    }
    if (entry.method() == OFFSETS) {
      double north = entry.parameters().getOrDefault("8601", 0.0) * (reversed ? -1 : 1);
      double east = entry.parameters().getOrDefault("8602", 0.0) * (reversed ? -1 : 1);
      Shift offsets =
          position -> {
            position[0] += east;
            position[1] += north;
            return true;
          };
      return new Step(entry, north == 0 && east == 0 ? null : offsets, false);
    }
    if (!Helmert.computes(entry.method())) {
      return null;
    }
    // As in PROJ, the 0.1 mm between the ellipsoids of WGS 84 and ETRS89 moves nothing.
    boolean moves = !from.ellipsoid().isNear(to.ellipsoid(), 1e-3);
    for (double value : entry.parameters().values()) {
      moves |= value != 0;
    }
    return new Step(
        entry,
        moves ? new Helmert(entry, reversed, from.ellipsoid(), to.ellipsoid()) : null,
        false);
  }

  boolean needsGrid() {
    return !entry.file().isEmpty();
  }

  /** The user's own grid states no accuracy, and is trusted over any other shift. */
  double rankedAccuracy() {
    boolean own = needsGrid() && entry.code() == 0;
    return own ? 0 : Double.isNaN(entry.accuracy()) ? Double.POSITIVE_INFINITY : entry.accuracy();
  }
}
