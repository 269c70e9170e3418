package org.geocache.geometry;

import org.locationtech.jts.geom.Location;

/**
 * A raster over a shape's box that locates most points with one look-up.
 *
 * <p>Every cell that a segment may touch is marked when the grid is built, and a point there gets a
 * ray. All points of a row's unmarked neighbouring cells lie on the same side, so the first ray
 * from one of them settles them all. Threads may overwrite what another has just learned, which
 * leaves a cell unknown again but never wrong.
 */
final class PointGrid {
  private static final int UNKNOWN = 0;
  private static final int INSIDE = 1;
  private static final int OUTSIDE = 2;
  private static final int CROSSED = 3;

  private static final int MIN_CELLS = 512;
  private static final int MAX_CELLS = 1 << 22;
  private static final int CELLS_PER_VERTEX = 16;

  /** A shape whose segments cross each cell so often on average gains nothing from a grid. */
  private static final int MAX_MARKS_PER_CELL = 8;

  /** In cells. It is far more than the rounding of a position in the grid. */
  private static final double MARGIN = 1e-6;

  private final Facets facets;
  private final double west;
  private final double south;
  private final double columnsPerUnit;
  private final double rowsPerUnit;
  private final int columns;
  private final int rows;

  /** Two bits for each cell, row by row. */
  private final byte[] cells;

  private final boolean usable;

  PointGrid(Facets facets) {
    this.facets = facets;
    west = facets.boxes[4];
    south = facets.boxes[5];
    double width = facets.boxes[6] - west;
    double height = facets.boxes[7] - south;
    int count = cellCount(facets.xy.length / 2);
    columns = Math.max(1, Math.min(count / 8, (int) Math.sqrt(count * width / height)));
    rows = count / columns;
    // The last column and row end a little beyond the box, so that its edges lie in them.
    columnsPerUnit = (columns - 0.01) / width;
    rowsPerUnit = (rows - 0.01) / height;
    cells = new byte[count / 4];
    double cellsPerArea = columnsPerUnit * rowsPerUnit;
    usable = cellsPerArea > 0 && Double.isFinite(cellsPerArea) && markSegments();
  }

  static long retainedBytes(int vertices) {
    return 64L + 24 + cellCount(vertices) / 4;
  }

  private static int cellCount(int vertices) {
    return (int) Math.min(MAX_CELLS, MIN_CELLS + (long) CELLS_PER_VERTEX * vertices);
  }

  int locate(double x, double y) {
    double u = (x - west) * columnsPerUnit;
    double v = (y - south) * rowsPerUnit;
    if (!(usable && u >= 0 && v >= 0 && u < columns && v < rows)) {
      return facets.locateByRay(x, y);
    }
    int rowStart = ((int) v) * columns;
    int cell = rowStart + (int) u;
    int state = state(cell);
    if (state == INSIDE || state == OUTSIDE) {
      return state == INSIDE ? Location.INTERIOR : Location.EXTERIOR;
    }
    int location = facets.locateByRay(x, y);
    if (state == UNKNOWN) {
      settle(cell, rowStart, location == Location.INTERIOR ? INSIDE : OUTSIDE);
    }
    return location;
  }

  private void settle(int cell, int rowStart, int state) {
    for (int each = cell; each >= rowStart && state(each) == UNKNOWN; each--) {
      set(each, state);
    }
    for (int each = cell + 1; each < rowStart + columns && state(each) == UNKNOWN; each++) {
      set(each, state);
    }
  }

  private int state(int cell) {
    return (cells[cell >> 2] >> (2 * (cell & 3))) & 3;
  }

  private void set(int cell, int state) {
    cells[cell >> 2] |= (byte) (state << (2 * (cell & 3)));
  }

  private boolean markSegments() {
    double[] xy = facets.xy;
    long budget = (long) MAX_MARKS_PER_CELL * columns * rows + xy.length;
    for (int part = 0; part < facets.partStarts.length; part++) {
      int last = facets.partEnd(part);
      int i = facets.partStarts[part];
      do {
        int iEnd = i < last ? i + 2 : i;
        budget -= xy[i + 1] < xy[iEnd + 1] ? mark(xy, i, iEnd) : mark(xy, iEnd, i);
        i += 2;
      } while (i < last && budget > 0);
    }
    return budget > 0;
  }

  /** Marks the cells along a segment that is given southern end first, and counts them. */
  private int mark(double[] xy, int low, int high) {
    double u1 = (xy[low] - west) * columnsPerUnit;
    double v1 = (xy[low + 1] - south) * rowsPerUnit;
    double u2 = (xy[high] - west) * columnsPerUnit;
    double v2 = (xy[high + 1] - south) * rowsPerUnit;
    int marks = 0;
    for (int row = (int) (v1 - MARGIN), top = (int) (v2 + MARGIN); row <= top; row++) {
      double below = row - MARGIN;
      double above = row + 1 + MARGIN;
      double enters = below <= v1 || v1 == v2 ? u1 : along(u1, u2, (below - v1) / (v2 - v1));
      double leaves = above >= v2 || v1 == v2 ? u2 : along(u1, u2, (above - v1) / (v2 - v1));
      int last = (int) ((enters < leaves ? leaves : enters) + MARGIN);
      for (int u = (int) ((enters < leaves ? enters : leaves) - MARGIN); u <= last; u++, marks++) {
        set(row * columns + u, CROSSED);
      }
    }
    return marks;
  }

  private static double along(double from, double to, double share) {
    return share <= 0 ? from : share >= 1 ? to : from + (to - from) * share;
  }
}
