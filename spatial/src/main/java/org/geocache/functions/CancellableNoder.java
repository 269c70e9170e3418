package org.geocache.functions;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.geocache.Cancellation;
import org.geocache.geometry.CancellableCoordinate;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.noding.IntersectionAdder;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.SegmentString;

/**
 * Makes a noder check for cancellation at each pair of segments, of which there may be n². The
 * edges that it returns check too, which stops the graph that JTS builds from them.
 */
final class CancellableNoder implements Noder {
  private final Noder noder;
  private final Cancellation cancellation;

  CancellableNoder(Noder noder, Cancellation cancellation) {
    this.noder = noder;
    this.cancellation = cancellation;
  }

  /** The noder that JTS's overlay and buffer try first. */
  static Noder floating(Cancellation cancellation) {
    return new CancellableNoder(
        new MCIndexNoder(new IntersectionAdder(new RobustLineIntersector())), cancellation);
  }

  @Override
  @SuppressWarnings("rawtypes") // JTS declares it so.
  public void computeNodes(Collection edges) {
    noder.computeNodes(cancellable(edges));
  }

  @Override
  public Collection<SegmentString> getNodedSubstrings() {
    return cancellable(noder.getNodedSubstrings());
  }

  private List<SegmentString> cancellable(Collection<?> edges) {
    List<SegmentString> copies = new ArrayList<>(edges.size());
    for (Object each : edges) {
      cancellation.check();
      SegmentString edge = (SegmentString) each;
      Coordinate[] vertices = edge.getCoordinates().clone();
      for (int i = 0; i < vertices.length; i++) {
        vertices[i] = new CancellableCoordinate(vertices[i].x, vertices[i].y, cancellation);
      }
      copies.add(
          new NodedSegmentString(vertices, edge.getData()) {
            @Override
            public Coordinate getCoordinate(int i) {
              cancellation.check();
              return super.getCoordinate(i);
            }
          });
    }
    return copies;
  }
}
