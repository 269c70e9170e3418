package org.geocache.geometry;

import java.util.List;
import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Position;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geomgraph.Label;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.operation.buffer.BufferCurveSetBuilder;
import org.locationtech.jts.operation.buffer.BufferParameters;

/**
 * A buffer with the vertices of JTS's. JTS draws the offset curves, and the faces that they wind
 * round are found on flat arrays.
 */
public final class FlatBuffer {
  private final Facets curves;
  private final Cancellation cancellation;

  /** For each curve: 1 if the buffer is on its right, and -1 if on its left. */
  private final int[] steps;

  /** For each curve: the node at its eastern end. */
  private final int[] tips;

  private final Noding noding;
  private final Cuts cuts;
  private final EdgeGraph graph;

  /** Of the last ray: the winding number at its start, and whether it was on another curve. */
  private int depth;

  private boolean inDoubt;

  private FlatBuffer(Facets curves, int[] steps, Cancellation cancellation) {
    this.curves = curves;
    this.steps = steps;
    this.cancellation = cancellation;
    tips = new int[steps.length];
    noding = new Noding(cancellation);
    cuts = new Cuts(curves, noding.nodes);
    graph = new EdgeGraph(noding.nodes, cuts);
  }

  /** The buffer, or null if it takes a coarser precision to find it. */
  public static @Nullable Shape of(Shape shape, double distance, Cancellation cancellation) {
    if (distance == 0 || shape.magnitude() + Math.abs(distance) >= Segments.MAX_MAGNITUDE) {
      return null;
    }
    List<?> drawn =
        new BufferCurveSetBuilder(
                shape.geometry(cancellation),
                distance,
                new PrecisionModel(),
                new BufferParameters())
            .getCurves();
    ShapeBuilder flat = new ShapeBuilder();
    if (drawn.isEmpty()) {
      return flat.simplest(Structure.POLYGON, shape.crs());
    }
    int[] steps = new int[drawn.size()];
    for (int i = 0; i < steps.length; i++) {
      SegmentString curve = (SegmentString) drawn.get(i);
      Label sides = (Label) curve.getData();
      steps[i] = sides.getLocation(0, Position.RIGHT) == Location.INTERIOR ? 1 : -1;
      flat.reserve(2 * curve.size());
      flat.startPath(Structure.LINE);
      for (Coordinate vertex : curve.getCoordinates()) {
        if (!vertex.isValid()) {
          return null;
        }
        flat.add(vertex.x, vertex.y);
      }
    }
    Shape lines = flat.collection(null);
    // A distance that is lost in rounding leaves curves with no length.
    return Arrangement.accepts(lines, cancellation)
        ? new FlatBuffer(lines.facets(), steps, cancellation).enclosed(shape.crs())
        : null;
  }

  private @Nullable Shape enclosed(@Nullable String crs) {
    noding.cutItself(cuts, curves, true);
    double[] xy = curves.xy;
    for (int curve = 0; curve < tips.length; curve++) {
      int tip = Segments.easternmost(xy, curves.partStarts[curve], curves.partEnd(curve));
      tips[curve] = noding.nodes.at(xy[tip], xy[tip + 1]);
      cuts.add(tip, tips[curve]);
    }
    cuts.sort(cancellation);
    int[] order = fromEastToWest();
    for (int curve : order) {
      graph.addPath(0, curve, steps[curve]);
    }
    Windings windings = graph.link(cancellation) ? windings(order) : null;
    if (windings == null) {
      return null;
    }
    boolean[] bounds = new boolean[graph.size];
    for (int half = 0; half < graph.size; half++) {
      bounds[half] = graph.exists(half) && windings.left(half) <= 0 && windings.left(half ^ 1) > 0;
    }
    ShapeBuilder out = new ShapeBuilder();
    if (!new PolygonAssembly(graph, bounds, true, cancellation).writeTo(out)) {
      return null;
    }
    // Most crossings lie deep inside, so it is cheaper to check the result than their rounding.
    Shape buffer = out.simplest(Structure.POLYGON, crs);
    return noding.crossings.isEmpty() || buffer.isValid(cancellation) ? buffer : null;
  }

  /** The curves in the order of their eastern ends, which is also that of JTS's polygons. */
  private int[] fromEastToWest() {
    int[] order = new int[tips.length];
    for (int curve = 0; curve < order.length; curve++) {
      order[curve] = curve;
    }
    double[] xy = noding.nodes.xy;
    IndexSort.sort(
        order, 0, order.length, (m, n) -> Double.compare(xy[2 * tips[n]], xy[2 * tips[m]]));
    return order;
  }

  /** Numbers each connected set of curves from its eastern end, where only earlier sets count. */
  private @Nullable Windings windings(int[] order) {
    Windings windings = new Windings(graph, 0, cancellation);
    Facets.RingVisitor around =
        (curve, winding) -> {
          if (windings.isKnown(tips[curve])) {
            inDoubt |= winding == Facets.ON_RING;
            depth -= winding * steps[curve];
          }
        };
    for (int curve : order) {
      int tip = tips[curve];
      if (!windings.isKnown(tip)) {
        depth = 0;
        curves.ringsAround(noding.nodes.xy[2 * tip], noding.nodes.xy[2 * tip + 1], around);
        // The east is on the right of the node's first half-edge.
        int half = graph.first(tip);
        if (inDoubt || !windings.spread(half, depth - graph.step(half, 0))) {
          return null;
        }
      }
    }
    return windings;
  }
}
