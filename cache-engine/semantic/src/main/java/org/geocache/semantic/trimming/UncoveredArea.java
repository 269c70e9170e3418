package org.geocache.semantic.trimming;

import java.util.ArrayList;
import java.util.List;
import org.geocache.semantic.predicate.Footprint;
import org.locationtech.jts.geom.Envelope;

/**
 * Boxes around the part of a query's area that no chosen region covers.
 *
 * <p>A feature that answers the query has a point in its area. If that point is in a region's area,
 * the region has the feature; if not, the feature meets one of these boxes. Cutting boxes needs no
 * arithmetic, so no sliver is lost to rounding.
 */
final class UncoveredArea {
  private static final int MAX_PIECES = 32;

  private final Footprint query;
  private List<Envelope> pieces;

  UncoveredArea(Footprint query) {
    this.query = query;
    pieces = List.of(query.bounds());
  }

  boolean isEmpty() {
    return pieces.isEmpty();
  }

  List<Envelope> pieces() {
    return pieces;
  }

  boolean meets(Footprint area) {
    for (Envelope piece : pieces) {
      if (area.mayMeet(piece)) {
        return true;
      }
    }
    return false;
  }

  /** Takes out what an area covers; returns whether that was anything. */
  boolean remove(Footprint area) {
    Envelope core = area.core();
    List<Envelope> left = new ArrayList<>();
    boolean changed = false;
    for (Envelope piece : pieces) {
      if (area.covers(piece)) {
        changed = true;
      } else if (core != null && piece.intersection(core).getArea() > 0) {
        changed = true;
        cut(piece, core, area, left);
      } else {
        left.add(piece);
      }
    }
    if (changed && left.size() <= MAX_PIECES) {
      pieces = left;
      return true;
    }
    return false;
  }

  private void cut(Envelope piece, Envelope hole, Footprint area, List<Envelope> left) {
    double west = Math.max(piece.getMinX(), hole.getMinX());
    double east = Math.min(piece.getMaxX(), hole.getMaxX());
    List<Envelope> around = new ArrayList<>(4);
    if (piece.getMinX() < west) {
      around.add(new Envelope(piece.getMinX(), west, piece.getMinY(), piece.getMaxY()));
    }
    if (east < piece.getMaxX()) {
      around.add(new Envelope(east, piece.getMaxX(), piece.getMinY(), piece.getMaxY()));
    }
    if (piece.getMinY() < hole.getMinY()) {
      around.add(new Envelope(west, east, piece.getMinY(), hole.getMinY()));
    }
    if (hole.getMaxY() < piece.getMaxY()) {
      around.add(new Envelope(west, east, hole.getMaxY(), piece.getMaxY()));
    }
    for (Envelope part : around) {
      if (query.mayMeet(part) && !area.covers(part)) {
        left.add(part);
      }
    }
  }
}
