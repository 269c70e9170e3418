package org.geocache.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;

/**
 * The union of many polygons. Those that meet no other pass straight through. The rest are united
 * by halves along a Hilbert curve, so that neighbours meet early and what they share soon goes.
 */
public final class PolygonUnion {
  private static final int CURVE_LEVEL = 15;

  private final BinaryOperator<Shape> robustUnion;
  private final Cancellation cancellation;

  /**
   * @param robustUnion gives the polygons of a union that {@link FlatOverlay} declines
   */
  public PolygonUnion(BinaryOperator<Shape> robustUnion, Cancellation cancellation) {
    this.robustUnion = robustUnion;
    this.cancellation = cancellation;
  }

  /** The union, or null unless the shapes are valid polygons or multi-polygons of such. */
  public @Nullable Shape of(List<Shape> shapes, @Nullable String crs) {
    List<Shape> polygons = new ArrayList<>(shapes.size());
    for (Shape shape : shapes) {
      if (!shape.isAreal()) {
        return null;
      }
      addPolygons(shape, polygons);
    }
    for (Shape polygon : polygons) {
      cancellation.check();
      if (!Arrangement.accepts(polygon, cancellation)) {
        return null;
      }
    }
    if (polygons.size() <= 1) {
      return polygons.isEmpty() ? null : polygons.get(0).withCrs(crs);
    }
    int[] order = alongCurve(polygons);
    boolean[] meets = meetOthers(polygons, order);
    List<Shape> meeting = new ArrayList<>();
    for (int index : order) {
      if (meets[index]) {
        meeting.add(polygons.get(index));
      }
    }
    List<Shape> apart = new ArrayList<>();
    if (!meeting.isEmpty()) {
      apart.add(cascade(meeting, 0, meeting.size()));
    }
    for (int index = 0; index < meets.length; index++) {
      if (!meets[index]) {
        apart.add(polygons.get(index));
      }
    }
    ShapeBuilder out = new ShapeBuilder();
    out.reserve(apart.stream().mapToInt(shape -> shape.xy.length).sum());
    apart.forEach(shape -> write(shape, out));
    return out.simplest(Structure.POLYGON, crs);
  }

  private static void addPolygons(Shape shape, List<Shape> polygons) {
    int[] codes = shape.structure;
    if (codes[0] == Structure.POLYGON && !shape.isEmpty()) {
      polygons.add(shape);
      return;
    }
    for (int code = 2, start = 0; code < codes.length; ) {
      int firstCode = code;
      int end = start;
      for (code += 2; code < codes.length && codes[code] == Structure.RING; code += 2) {
        end += 2 * codes[code + 1];
      }
      if (end > start) {
        double[] xy = Arrays.copyOfRange(shape.xy, start, end);
        polygons.add(new Shape(xy, Arrays.copyOfRange(codes, firstCode, code), null));
      }
      start = end;
    }
  }

  private static int[] alongCurve(List<Shape> polygons) {
    Envelope extent = new Envelope();
    for (Shape polygon : polygons) {
      extent.expandToInclude(polygon.envelope());
    }
    double scale = HilbertCode.maxOrdinate(CURVE_LEVEL) / extent.maxExtent();
    long[] keys = new long[polygons.size()];
    for (int i = 0; i < keys.length; i++) {
      Shape polygon = polygons.get(i);
      int x = (int) (((polygon.minX + polygon.maxX) / 2 - extent.getMinX()) * scale);
      int y = (int) (((polygon.minY + polygon.maxY) / 2 - extent.getMinY()) * scale);
      keys[i] = (long) HilbertCode.encode(CURVE_LEVEL, x, y) << 32 | i;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    for (int i = 0; i < order.length; i++) {
      order[i] = (int) keys[i];
    }
    return order;
  }

  /** Which polygons meet another. The facets of their boxes' diagonals serve as an index. */
  private boolean[] meetOthers(List<Shape> polygons, int[] order) {
    ShapeBuilder diagonals = new ShapeBuilder();
    for (int index : order) {
      Shape polygon = polygons.get(index);
      diagonals.startPath(Structure.LINE);
      diagonals.add(polygon.minX, polygon.minY);
      diagonals.add(polygon.maxX, polygon.maxY);
    }
    Facets boxes = diagonals.collection(null).facets();
    boolean[] meets = new boolean[order.length];
    boolean[] alone = new boolean[order.length];
    for (int index : order) {
      Shape polygon = polygons.get(index);
      Facets.SegmentVisitor partner =
          (i, iEnd) -> {
            int other = order[i / 4];
            boolean found =
                other != index
                    && !alone[other]
                    && Proximity.intersects(polygon, polygons.get(other), cancellation);
            meets[other] |= found;
            return found;
          };
      cancellation.check();
      meets[index] =
          meets[index]
              || boxes.search(polygon.minX, polygon.minY, polygon.maxX, polygon.maxY, partner);
      alone[index] = !meets[index];
    }
    return meets;
  }

  private Shape cascade(List<Shape> polygons, int from, int to) {
    if (to - from == 1) {
      return polygons.get(from);
    }
    int middle = (from + to) >>> 1;
    Shape a = cascade(polygons, from, middle);
    Shape b = cascade(polygons, middle, to);
    Shape union = FlatOverlay.UNION.compute(a, b, null, true, cancellation);
    return union != null ? union : robustUnion.apply(a, b);
  }

  /** Writes polygons as an overlay would: shells clockwise, holes not, and no vertex twice. */
  private static void write(Shape polygons, ShapeBuilder out) {
    int[] codes = polygons.structure;
    for (int code = 0, first = 0; code < codes.length; code += 2) {
      if (Structure.hasVertices(codes, code)) {
        boolean isShell = codes[code - 2] == Structure.POLYGON;
        if (isShell) {
          out.startPolygon();
        }
        int last = first + 2 * (codes[code + 1] - 1);
        boolean forward = isShell == (Segments.turnOfRing(polygons.xy, first, last) < 0);
        out.startPath(Structure.RING);
        out.add(polygons.xy, forward ? first : last, forward ? last : first);
        first = last + 2;
      }
    }
  }
}
