package org.geocache.functions;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.geocache.Cancellation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.math.MathUtil;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snap.SnappingIntersectionAdder;
import org.locationtech.jts.noding.snap.SnappingPointIndex;

/**
 * Snaps vertices and crossings that lie within a tolerance. JTS's {@code SnappingNoder} does so on
 * copies of its input, which no {@link CancellableNoder} around it could reach.
 */
final class CancellableSnappingNoder implements Noder {
  private static final int VERTICES_PER_SAMPLE = 100;

  private final SnappingPointIndex points;
  private final Noder crossings;
  private final Cancellation cancellation;

  CancellableSnappingNoder(double tolerance, Cancellation cancellation) {
    this.cancellation = cancellation;
    points = new SnappingPointIndex(tolerance);
    Noder noder = new MCIndexNoder(new SnappingIntersectionAdder(tolerance, points), 2 * tolerance);
    crossings = new CancellableNoder(noder, cancellation);
  }

  @Override
  @SuppressWarnings("rawtypes") // JTS declares it so.
  public void computeNodes(Collection edges) {
    for (Object edge : edges) {
      sample(((SegmentString) edge).getCoordinates());
    }
    List<SegmentString> snapped = new ArrayList<>();
    for (Object edge : edges) {
      snapped.add(snap((SegmentString) edge));
    }
    crossings.computeNodes(snapped);
  }

  @Override
  public Collection<?> getNodedSubstrings() {
    return crossings.getNodedSubstrings();
  }

  /** The index is a k-d tree, which vertices in their own order would make into a list. */
  private void sample(Coordinate[] vertices) {
    double share = 0;
    for (int i = vertices.length / VERTICES_PER_SAMPLE; i > 0; i--) {
      share = MathUtil.quasirandom(share);
      points.snap(vertices[(int) (share * vertices.length)]);
    }
  }

  private SegmentString snap(SegmentString edge) {
    CoordinateList vertices = new CoordinateList();
    for (Coordinate vertex : edge.getCoordinates()) {
      cancellation.check();
      vertices.add(points.snap(vertex), false);
    }
    return new NodedSegmentString(vertices.toCoordinateArray(), edge.getData());
  }
}
