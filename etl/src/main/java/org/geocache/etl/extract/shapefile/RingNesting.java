package org.geocache.etl.extract.shapefile;

import static org.geocache.etl.extract.GeometryBuilder.FACTORY;

import java.util.ArrayList;
import java.util.List;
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
 */
final class RingNesting {
  private RingNesting() {}

  private static final class Ring {
    final LinearRing ring;
    final double clockwiseArea;
    final List<LinearRing> holes = new ArrayList<>();
    final IndexedPointInAreaLocator locator;

    Ring(LinearRing ring) {
      this.ring = ring;
      clockwiseArea = Area.ofRingSigned(ring.getCoordinateSequence());
      locator = new IndexedPointInAreaLocator(ring);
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

  static Geometry polygons(List<LinearRing> written) {
    if (written.size() == 1) {
      return FACTORY.createPolygon(written.get(0));
    }
    List<Ring> rings = written.stream().map(Ring::new).toList();
    double direction = rings.stream().anyMatch(ring -> ring.clockwiseArea > 0) ? 1 : -1;
    STRtree shells = new STRtree();
    for (Ring ring : rings) {
      if (ring.clockwiseArea * direction > 0) {
        shells.insert(ring.ring.getEnvelopeInternal(), ring);
      }
    }
    List<Ring> outer = new ArrayList<>();
    for (Ring ring : rings) {
      Ring shell = ring.clockwiseArea * direction > 0 ? null : smallestAround(ring.ring, shells);
      if (shell == null) {
        outer.add(ring);
      } else {
        shell.holes.add(ring.ring);
      }
    }
    List<Geometry> polygons = new ArrayList<>();
    for (Ring shell : outer) {
      polygons.add(FACTORY.createPolygon(shell.ring, shell.holes.toArray(LinearRing[]::new)));
    }
    return FACTORY.buildGeometry(polygons);
  }

  private static @Nullable Ring smallestAround(LinearRing hole, STRtree shells) {
    Ring smallest = null;
    for (Object candidate : shells.query(hole.getEnvelopeInternal())) {
      Ring shell = (Ring) candidate;
      if ((smallest == null || Math.abs(shell.clockwiseArea) < Math.abs(smallest.clockwiseArea))
          && shell.holds(hole)) {
        smallest = shell;
      }
    }
    return smallest;
  }
}
