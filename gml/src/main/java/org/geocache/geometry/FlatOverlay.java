package org.geocache.geometry;

import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Location;

/**
 * The set operations on valid lines and polygons, computed on the shapes' own arrays.
 *
 * <p>A result has the parts and vertices that JTS's OverlayNG gives in floating precision:
 * polygons, then lines in the order and sense of the operands, then points. Where rounding would
 * break the topology there is no result, and the caller turns to an overlay that snaps.
 */
public enum FlatOverlay {
  INTERSECTION,
  UNION,
  DIFFERENCE;

  /** The result, or null if the operands are of another kind, invalid, or need snapping. */
  public @Nullable Shape of(Shape a, Shape b, @Nullable String crs, Cancellation cancellation) {
    return compute(a, b, crs, false, cancellation);
  }

  /** With {@code intermediate}, the result is spared a check when it is an operand in its turn. */
  @Nullable Shape compute(
      Shape a, Shape b, @Nullable String crs, boolean intermediate, Cancellation cancellation) {
    if (this != UNION && a.isPoint() && b.isAreal()) {
      return ofPoint(a, b, crs, cancellation);
    }
    if (this == INTERSECTION && b.isPoint() && a.isAreal()) {
      return ofPoint(b, a, crs, cancellation);
    }
    if (!Arrangement.accepts(a, cancellation) || !Arrangement.accepts(b, cancellation)) {
      return null;
    }
    ShapeBuilder out = new ShapeBuilder();
    int emptyKind =
        holds(a.isAreal(), this == INTERSECTION && b.isAreal())
            ? Structure.POLYGON
            : Structure.LINE;
    if (this == INTERSECTION && !a.boxMeets(b)) {
      return out.simplest(emptyKind, crs);
    }
    Arrangement arrangement = new Arrangement(a, b, cancellation);
    if (!arrangement.cutEachOther(true)
        || !arrangement.complete(this != INTERSECTION, this == UNION, true)) {
      return null;
    }
    EdgeGraph graph = arrangement.graph;
    boolean[] bounds = new boolean[graph.size];
    for (int half = 0; half < graph.size; half++) {
      bounds[half] =
          graph.exists(half) && hasLeft(arrangement, half ^ 1) && !hasLeft(arrangement, half);
    }
    PolygonAssembly polygons = new PolygonAssembly(graph, bounds, false, cancellation);
    if (!polygons.writeTo(out)) {
      return null;
    }
    writeLinesAndPoints(arrangement, out);
    Shape result = out.simplest(emptyKind, crs);
    return intermediate
        ? result.knownToBe(polygons.ringsTouch() ? Validity.RINGS_TOUCH : Validity.RINGS_APART)
        : result;
  }

  private @Nullable Shape ofPoint(
      Shape point, Shape area, @Nullable String crs, Cancellation cancellation) {
    if (!Arrangement.accepts(area, cancellation)) {
      return null;
    }
    return holds(true, area.locate(point.x(), point.y()) != Location.EXTERIOR)
        ? point.withCrs(crs)
        : new ShapeBuilder().simplest(Structure.POINT, crs);
  }

  private boolean holds(boolean inA, boolean inB) {
    return this == UNION ? inA || inB : inA && inB == (this == INTERSECTION);
  }

  /** Whether the result has the face on the left of a half-edge. */
  private boolean hasLeft(Arrangement arrangement, int half) {
    return holds(arrangement.coversLeft(0, half), arrangement.coversLeft(1, half));
  }

  private void writeLinesAndPoints(Arrangement arrangement, ShapeBuilder out) {
    EdgeGraph graph = arrangement.graph;
    boolean[] written = new boolean[graph.nodes.count];
    for (int half = 0; half < graph.size; half += 2) {
      if (!graph.exists(half)) {
        continue;
      }
      boolean inArea = hasLeft(arrangement, half) || hasLeft(arrangement, half ^ 1);
      if (inArea || holds(arrangement.covers(0, half), arrangement.covers(1, half))) {
        written[graph.origin(half)] = true;
        written[graph.origin(half ^ 1)] = true;
        if (!inArea) {
          out.reserve(2 + graph.ordinates(half));
          out.startPath(Structure.LINE);
          graph.writeNode(graph.origin(half), out);
          graph.writeAfterOrigin(half, out);
        }
      }
    }
    for (int half = 0; this == INTERSECTION && half < graph.size; half++) {
      int node = graph.origin(half);
      if (!written[node]) {
        written[node] = true;
        if (reaches(graph, 0, node) && reaches(graph, 1, node)) {
          out.startPath(Structure.POINT);
          graph.writeNode(node, out);
        }
      }
    }
  }

  private static boolean reaches(EdgeGraph graph, int operand, int node) {
    int half = graph.first(node);
    do {
      if (graph.belongsTo(half, operand)) {
        return true;
      }
      half = graph.next(half);
    } while (half != graph.first(node));
    return false;
  }
}
