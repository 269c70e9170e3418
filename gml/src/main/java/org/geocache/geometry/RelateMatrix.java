package org.geocache.geometry;

import static org.locationtech.jts.geom.Location.BOUNDARY;
import static org.locationtech.jts.geom.Location.EXTERIOR;

import java.util.HashSet;
import java.util.Set;
import org.geocache.Cancellation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/**
 * The DE-9IM matrix of two shapes that are not empty.
 *
 * <p>Once RelateNG 1.20 has found one vertex in the other shape's exterior, it skips the lines and
 * polygons that lie outside that shape's box. If that vertex was an interior one, it misses that
 * the boundary reaches the exterior too (JTS issue 1175). So that entry is completed here.
 */
public final class RelateMatrix {
  private RelateMatrix() {}

  public static IntersectionMatrix of(Shape a, Shape b, Cancellation cancellation) {
    Entries entries = new Entries();
    CancellablePredicate.evaluate(a, b, entries, cancellation);
    IntersectionMatrix matrix = entries.matrix;
    if (matrix.get(BOUNDARY, EXTERIOR) < Dimension.L) {
      matrix.setAtLeast(BOUNDARY, EXTERIOR, boundaryOutsideBox(a, b));
    }
    if (matrix.get(EXTERIOR, BOUNDARY) < Dimension.L) {
      matrix.setAtLeast(EXTERIOR, BOUNDARY, boundaryOutsideBox(b, a));
    }
    return matrix;
  }

  /** The dimension of the part of a shape's boundary that lies outside another's box. */
  private static int boundaryOutsideBox(Shape shape, Shape other) {
    if (other.boxCovers(shape)) {
      return Dimension.FALSE;
    }
    // By the OGC's rule, the boundary of lines is where an odd number of them end.
    Set<Coordinate> oddEnds = new HashSet<>();
    int start = 0;
    for (int part = 0; part < shape.structure.length; part += 2) {
      if (!Structure.hasVertices(shape.structure, part)) {
        continue;
      }
      int last = start + 2 * (shape.structure[part + 1] - 1);
      if (shape.structure[part] == Structure.RING) {
        for (int i = start; i <= last; i += 2) {
          if (isOutsideBox(shape.xy, i, other)) {
            return Dimension.L;
          }
        }
      } else if (shape.structure[part] == Structure.LINE) {
        for (int end : new int[] {start, last}) {
          // Adding zero makes a negative zero hash as zero does.
          Coordinate vertex = new Coordinate(shape.xy[end] + 0.0, shape.xy[end + 1] + 0.0);
          if (isOutsideBox(shape.xy, end, other) && !oddEnds.add(vertex)) {
            oddEnds.remove(vertex);
          }
        }
      }
      start = last + 2;
    }
    return oddEnds.isEmpty() ? Dimension.FALSE : Dimension.P;
  }

  private static boolean isOutsideBox(double[] xy, int i, Shape box) {
    return xy[i] < box.minX || xy[i] > box.maxX || xy[i + 1] < box.minY || xy[i + 1] > box.maxY;
  }

  /** A predicate that is never decided, so that RelateNG reports every entry to it. */
  private static final class Entries implements TopologyPredicate {
    final IntersectionMatrix matrix = new IntersectionMatrix("FFFFFFFF2");

    @Override
    public String name() {
      return "matrix";
    }

    @Override
    public boolean requireInteraction() {
      return false;
    }

    @Override
    public void updateDimension(int locationA, int locationB, int dimension) {
      matrix.setAtLeast(locationA, locationB, dimension);
    }

    @Override
    public void finish() {}

    @Override
    public boolean isKnown() {
      return false;
    }

    @Override
    public boolean value() {
      return false;
    }
  }
}
