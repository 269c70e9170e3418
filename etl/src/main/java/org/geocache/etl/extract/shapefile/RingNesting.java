package org.geocache.etl.extract.shapefile;

import static org.geocache.etl.extract.GeometryBuilder.FACTORY;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.geocache.etl.extract.Warnings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Makes polygons of a shapefile's rings. A clockwise ring is a shell; any other is a hole in the
 * smallest shell that holds it, or a shell if none does. If no ring is clockwise, the writer had
 * the directions backwards.
 *
 * <p>Some writers ignore directions. So where these leave a shell in a shell or a hole in a hole,
 * and nesting alone gives a valid polygon, nesting decides.
 */
final class RingNesting {
  private RingNesting() {}

  private static final class Ring {
    final LinearRing ring;
    final double clockwiseArea;
    final IndexedPointInAreaLocator locator;

    Ring(LinearRing ring) {
      this.ring = ring;
      clockwiseArea = Area.ofRingSigned(ring.getCoordinateSequence());
      locator = new IndexedPointInAreaLocator(ring);
    }

    double size() {
      return Math.abs(clockwiseArea);
    }

    boolean holds(LinearRing hole) {
      if (!ring.getEnvelopeInternal().covers(hole.getEnvelopeInternal())) {
        return false;
      }
      for (int i = 0; i < hole.getNumPoints(); i++) {
        int location = locator.locate(hole.getCoordinateN(i));
        if (location != Location.BOUNDARY) {
          return location == Location.INTERIOR;
        }
      }
      return true;
    }
  }

  static Geometry polygons(List<LinearRing> written, Warnings warnings) {
    if (written.size() == 1) {
      return FACTORY.createPolygon(written.get(0));
    }
    List<Ring> rings = written.stream().map(Ring::new).toList();
    STRtree all = new STRtree();
    rings.forEach(ring -> all.insert(ring.ring.getEnvelopeInternal(), ring));
    Map<Ring, Ring> byDirection = shellsByDirection(rings, all);
    Map<Ring, Ring> byNesting = shellsByNesting(rings, all);
    if (!byNesting.equals(byDirection)) {
      Geometry nested = build(rings, byNesting);
      if (nested.isValid()) {
        warnings.add(
            "some rings run the wrong way, so holes were told from shells by their nesting");
        return nested;
      }
    }
    return build(rings, byDirection);
  }

  /** The shell of each hole. */
  private static Map<Ring, Ring> shellsByDirection(List<Ring> rings, STRtree all) {
    double direction = rings.stream().anyMatch(ring -> ring.clockwiseArea > 0) ? 1 : -1;
    Predicate<Ring> isShell = ring -> ring.clockwiseArea * direction > 0;
    Map<Ring, Ring> shells = new HashMap<>();
    for (Ring ring : rings) {
      Ring shell = isShell.test(ring) ? null : smallestAround(ring, all, isShell);
      if (shell != null) {
        shells.put(ring, shell);
      }
    }
    return shells;
  }

  private static Map<Ring, Ring> shellsByNesting(List<Ring> rings, STRtree all) {
    Map<Ring, Ring> shells = new HashMap<>();
    for (Ring ring :
        rings.stream().sorted(Comparator.comparingDouble(Ring::size).reversed()).toList()) {
      Ring around = smallestAround(ring, all, other -> other.size() > ring.size());
      if (around != null && !shells.containsKey(around)) {
        shells.put(ring, around);
      }
    }
    return shells;
  }

  private static Geometry build(List<Ring> rings, Map<Ring, Ring> shells) {
    Map<Ring, List<LinearRing>> holes = new HashMap<>();
    for (Ring ring : rings) {
      Ring shell = shells.get(ring);
      if (shell != null) {
        holes.computeIfAbsent(shell, unused -> new ArrayList<>()).add(ring.ring);
      }
    }
    List<Geometry> polygons = new ArrayList<>();
    for (Ring ring : rings) {
      if (!shells.containsKey(ring)) {
        polygons.add(
            FACTORY.createPolygon(
                ring.ring, holes.getOrDefault(ring, List.of()).toArray(LinearRing[]::new)));
      }
    }
    return FACTORY.buildGeometry(polygons);
  }

  private static @Nullable Ring smallestAround(Ring inner, STRtree all, Predicate<Ring> eligible) {
    Ring smallest = null;
    for (Object candidate : all.query(inner.ring.getEnvelopeInternal())) {
      Ring ring = (Ring) candidate;
      if (eligible.test(ring)
          && (smallest == null || ring.size() < smallest.size())
          && ring.holds(inner.ring)) {
        smallest = ring;
      }
    }
    return smallest;
  }
}
