package org.geocache.server.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.geocache.server.map.StyledLayer.Kind;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.RingClipper;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * Turns geometries into the pixels that show: clipped just outside the frame, and simplified to
 * within half a pixel. It works ring by ring, so an invalid polygon draws like any other.
 */
final class Generalizer {
  /** Wider than any stroke or symbol, so that a clipped edge never shows. */
  private static final double SLACK = 8;

  private static final double TOLERANCE = 0.2;

  /** Douglas-Peucker is quadratic at worst, so it gets this many vertices at a time. */
  private static final int RUN = 512;

  private final GeometryFactory factory = new GeometryFactory();
  private final PixelTransform transform;
  private final Envelope window;
  private final RingClipper clipper;

  Generalizer(PixelTransform transform) {
    this.transform = transform;
    window = transform.world(SLACK);
    clipper = new RingClipper(window);
  }

  boolean reaches(Envelope box) {
    return window.intersects(box);
  }

  Map<Kind, List<Coordinate[]>> trace(Geometry geometry) {
    Map<Kind, List<Coordinate[]>> parts = new EnumMap<>(Kind.class);
    trace(geometry, parts);
    parts.values().removeIf(List::isEmpty);
    return parts;
  }

  private void trace(Geometry geometry, Map<Kind, List<Coordinate[]>> parts) {
    if (!reaches(geometry.getEnvelopeInternal())) {
      return;
    }
    if (geometry instanceof Point point) {
      of(Kind.POINT, parts).add(new Coordinate[] {pixel(point.getCoordinate())});
    } else if (geometry instanceof LineString line) {
      traceLine(line.getCoordinates(), of(Kind.LINE, parts));
    } else if (geometry instanceof Polygon polygon) {
      traceRing(polygon.getExteriorRing(), true, of(Kind.AREA, parts));
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        traceRing(polygon.getInteriorRingN(i), false, of(Kind.AREA, parts));
      }
    } else {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        trace(geometry.getGeometryN(i), parts);
      }
    }
  }

  private static List<Coordinate[]> of(Kind kind, Map<Kind, List<Coordinate[]>> parts) {
    return parts.computeIfAbsent(kind, unused -> new ArrayList<>());
  }

  private void traceRing(LineString ring, boolean outer, List<Coordinate[]> rings) {
    Coordinate[] visible = ring.getCoordinates();
    if (!window.covers(ring.getEnvelopeInternal())) {
      visible = clipper.clip(visible);
    }
    if (visible.length == 0) {
      return;
    }
    Coordinate[] pixels = simplify(Arrays.asList(visible));
    if (pixels.length > 3) {
      rings.add(pixels);
    } else if (outer) {
      // An area thinner than a pixel still leaves a trace.
      Coordinate a = pixels[0];
      Coordinate b = pixels[pixels.length / 2];
      rings.add(
          new Coordinate[] {
            a, new Coordinate(b.x + 0.4, b.y), new Coordinate(b.x, b.y + 0.4), a,
          });
    }
  }

  /** Clips each segment by the method of Liang and Barsky, and joins those that stay connected. */
  private void traceLine(Coordinate[] line, List<Coordinate[]> lines) {
    List<Coordinate> run = new ArrayList<>();
    for (int i = 1; i < line.length; i++) {
      Coordinate a = line[i - 1];
      Coordinate b = line[i];
      double[] inside = {0, 1};
      narrow(inside, a.x, b.x, window.getMinX(), window.getMaxX());
      narrow(inside, a.y, b.y, window.getMinY(), window.getMaxY());
      if (inside[0] <= inside[1]) {
        if (run.isEmpty()) {
          run.add(along(a, b, inside[0]));
        }
        run.add(inside[1] == 1 ? b : along(a, b, inside[1]));
      }
      if (!run.isEmpty() && (inside[1] < 1 || i == line.length - 1)) {
        lines.add(simplify(run));
        run.clear();
      }
    }
  }

  private static void narrow(double[] inside, double from, double to, double low, double high) {
    if (from != to) {
      double atLow = (low - from) / (to - from);
      double atHigh = (high - from) / (to - from);
      inside[0] = Math.max(inside[0], Math.min(atLow, atHigh));
      inside[1] = Math.min(inside[1], Math.max(atLow, atHigh));
    } else if (from < low || from > high) {
      inside[1] = -1;
    }
  }

  private static Coordinate along(Coordinate a, Coordinate b, double share) {
    return new Coordinate(a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share);
  }

  private Coordinate pixel(Coordinate world) {
    return new Coordinate(transform.pixelX(world.x), transform.pixelY(world.y));
  }

  /** Gives at least two pixels, the first and the last among them. */
  private Coordinate[] simplify(List<Coordinate> world) {
    List<Coordinate> spaced = new ArrayList<>();
    Coordinate last = pixel(world.get(0));
    spaced.add(last);
    for (int i = 1; i < world.size() - 1; i++) {
      Coordinate next = pixel(world.get(i));
      if (Math.abs(next.x - last.x) + Math.abs(next.y - last.y) > TOLERANCE) {
        spaced.add(next);
        last = next;
      }
    }
    spaced.add(pixel(world.get(world.size() - 1)));
    List<Coordinate> kept = new ArrayList<>(spaced.subList(0, 1));
    for (int from = 0; from < spaced.size() - 1; from += RUN) {
      List<Coordinate> run = spaced.subList(from, Math.min(spaced.size(), from + RUN + 1));
      if (run.size() > 2) {
        LineString line = factory.createLineString(run.toArray(Coordinate[]::new));
        run = Arrays.asList(DouglasPeuckerSimplifier.simplify(line, TOLERANCE).getCoordinates());
      }
      kept.addAll(run.subList(1, run.size()));
    }
    return kept.toArray(Coordinate[]::new);
  }
}
