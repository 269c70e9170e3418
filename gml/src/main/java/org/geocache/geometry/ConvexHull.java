package org.geocache.geometry;

import static org.geocache.geometry.Proximity.same;
import static org.geocache.geometry.Proximity.side;

import java.util.Arrays;
import org.geocache.Cancellation;

/**
 * Andrew's monotone chain, over the vertices that the four extreme ones do not surround. The ring
 * is the one that JTS gives: clockwise from its lowest vertex, and with none on a straight side.
 */
final class ConvexHull {
  private ConvexHull() {}

  static Shape of(Shape shape, Cancellation cancellation) {
    // As in JTS, a polygon's holes do not count, even if they stray outside it.
    boolean hasHoles = shape.structure[0] == Structure.POLYGON && shape.structure[1] > 1;
    double[] xy = hasHoles ? Arrays.copyOf(shape.xy, 2 * shape.structure[3]) : shape.xy;
    int[] order = new int[xy.length / 2];
    int count = shape.isEmpty() ? 0 : outerVertices(xy, order);
    IndexSort.sort(
        order,
        0,
        count,
        (i, j) -> {
          cancellation.check();
          int axis = xy[i + 1] == xy[j + 1] ? 0 : 1;
          return xy[i + axis] < xy[j + axis] ? -1 : xy[i + axis] > xy[j + axis] ? 1 : 0;
        });
    int[] hull = new int[2 * count];
    int size = 0;
    for (int k = 0; k < count; k++) {
      size = push(xy, hull, size, 1, order[k]);
    }
    for (int k = count - 2, west = size; k >= 0; k--) {
      size = push(xy, hull, size, west, order[k]);
    }
    if (size < 4 || shape.magnitude() >= Segments.MAX_MAGNITUDE) {
      return Shape.of(shape.geometry(cancellation).convexHull(), shape.crs());
    }
    ShapeBuilder builder = new ShapeBuilder();
    builder.reserve(2 * size);
    builder.startPolygon();
    builder.startPath(Structure.RING);
    for (int k = 0; k < size; k++) {
      builder.add(xy[hull[k]], xy[hull[k] + 1]);
    }
    return builder.simplest(Structure.POLYGON, shape.crs());
  }

  /** Adds a vertex, after dropping those beyond the first {@code kept} that make no right turn. */
  private static int push(double[] xy, int[] hull, int size, int kept, int vertex) {
    if (size > 0 && same(xy, hull[size - 1], xy, vertex)) {
      return size;
    }
    int end = size;
    while (end > kept && side(xy, hull[end - 2], hull[end - 1], xy, vertex) >= 0) {
      end--;
    }
    hull[end] = vertex;
    return end + 1;
  }

  /** Lists all but the vertices in the box between the extremes on the four diagonals. */
  private static int outerVertices(double[] xy, int[] offsets) {
    int southWest = 0;
    int northEast = 0;
    int northWest = 0;
    int southEast = 0;
    for (int i = 2; i < xy.length; i += 2) {
      double sum = xy[i] + xy[i + 1];
      double difference = xy[i] - xy[i + 1];
      southWest = sum < xy[southWest] + xy[southWest + 1] ? i : southWest;
      northEast = sum > xy[northEast] + xy[northEast + 1] ? i : northEast;
      northWest = difference < xy[northWest] - xy[northWest + 1] ? i : northWest;
      southEast = difference > xy[southEast] - xy[southEast + 1] ? i : southEast;
    }
    double west = Math.max(xy[southWest], xy[northWest]);
    double east = Math.min(xy[southEast], xy[northEast]);
    double south = Math.max(xy[southWest + 1], xy[southEast + 1]);
    double north = Math.min(xy[northWest + 1], xy[northEast + 1]);
    int count = 0;
    for (int i = 0; i < xy.length; i += 2) {
      if (xy[i] <= west || xy[i] >= east || xy[i + 1] <= south || xy[i + 1] >= north) {
        offsets[count++] = i;
      }
    }
    return count;
  }
}
