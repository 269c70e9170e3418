package org.geocache.desktop.drawing;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.geocache.gml.Wkt;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LinearRing;

/** One shape on the map, in world coordinates. It is never changed, so threads may share it. */
public final class MapShape {
  /** The kinds of shape, in the order in which they are painted. */
  public enum Kind {
    AREA,
    LINE,
    POINT
  }

  /** Vertices nearer than this to the last one drawn, in pixels, cannot be seen. */
  private static final double UNSEEN = 0.6;

  final Kind kind;

  /** The index of its item in the answer, from 0. */
  public final int item;

  /** Whether the probe supplied it, as opposed to the remainder. */
  public final boolean cached;

  /** The rings, lines or points, each as x0, y0, x1, y1, and so on. */
  final List<double[]> parts;

  public final Envelope bounds = new Envelope();

  MapShape(Kind kind, int item, boolean cached, List<double[]> parts) {
    this.kind = kind;
    this.item = item;
    this.cached = cached;
    this.parts = parts;
    for (double[] xy : parts) {
      for (int i = 0; i < xy.length; i += 2) {
        bounds.expandToInclude(xy[i], xy[i + 1]);
      }
    }
  }

  /** The area of a geometry in WKT, if it has one. */
  public static Optional<MapShape> ofArea(String wkt) {
    List<double[]> rings = new ArrayList<>();
    GeometryComponentFilter collector =
        part -> {
          if (part instanceof LinearRing ring && !ring.isEmpty()) {
            rings.add(
                Arrays.stream(ring.getCoordinates())
                    .flatMapToDouble(vertex -> DoubleStream.of(vertex.x, vertex.y))
                    .toArray());
          }
        };
    Wkt.read(wkt).geometry().apply(collector);
    return rings.isEmpty()
        ? Optional.empty()
        : Optional.of(new MapShape(Kind.AREA, 0, true, rings));
  }

  /** The outline of an area or a line, in the pixels of {@code view}. */
  Path2D outline(Viewport view) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (double[] xy : parts) {
      double lastX = view.screenX(xy[0]);
      double lastY = view.screenY(xy[1]);
      path.moveTo(lastX, lastY);
      for (int i = 2; i < xy.length; i += 2) {
        double x = view.screenX(xy[i]);
        double y = view.screenY(xy[i + 1]);
        if (i == xy.length - 2 || Math.abs(x - lastX) + Math.abs(y - lastY) > UNSEEN) {
          path.lineTo(x, y);
          lastX = x;
          lastY = y;
        }
      }
      if (kind == Kind.AREA) {
        path.closePath();
      }
    }
    return path;
  }

  /** How many pixels a pixel lies from this shape; 0 inside an area. */
  double distance(Viewport view, double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    boolean inside = false;
    for (double[] xy : parts) {
      int from = kind == Kind.AREA ? xy.length - 2 : 0;
      double x0 = view.screenX(xy[from]);
      double y0 = view.screenY(xy[from + 1]);
      for (int i = 0; i < xy.length; i += 2) {
        double x1 = view.screenX(xy[i]);
        double y1 = view.screenY(xy[i + 1]);
        least =
            Math.min(
                least,
                x0 == x1 && y0 == y1
                    ? Point2D.distanceSq(x1, y1, x, y)
                    : Line2D.ptSegDistSq(x0, y0, x1, y1, x, y));
        inside ^= (y0 > y) != (y1 > y) && x < x0 + (y - y0) * (x1 - x0) / (y1 - y0);
        x0 = x1;
        y0 = y1;
      }
    }
    return inside && kind == Kind.AREA ? 0 : Math.sqrt(least);
  }
}
