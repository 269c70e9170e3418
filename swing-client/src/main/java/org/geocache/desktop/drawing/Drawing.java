package org.geocache.desktop.drawing;

import java.awt.geom.Rectangle2D;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The marks of one SVG picture. It is never changed, so threads may share it. */
public final class Drawing {
  /** Large areas come first, so that they hide nothing; then lines, then points. */
  private static final Comparator<MapShape> PAINTING_ORDER =
      Comparator.<MapShape, MapShape.Kind>comparing(mark -> mark.kind)
          .thenComparingDouble(
              mark -> mark.kind == MapShape.Kind.AREA ? -mark.bounds.getArea() : 0);

  public final List<MapShape> marks;

  /** The part of the world that the server drew, and how finely. */
  public final Viewport frame;

  public final @Nullable String crs;
  public final Envelope bounds = new Envelope();

  Drawing(List<MapShape> marks, Viewport frame, @Nullable String crs) {
    this.marks = marks.stream().sorted(PAINTING_ORDER).toList();
    this.frame = frame;
    this.crs = crs;
    marks.forEach(mark -> bounds.expandToInclude(mark.bounds));
  }

  /** The kind of most of the marks, judged by the middle one. */
  public MapShape.Kind kind() {
    return marks.isEmpty() ? MapShape.Kind.AREA : marks.get(marks.size() / 2).kind;
  }

  /** The box around the marks of some items; a null envelope if they have none. */
  public Envelope bounds(BitSet items) {
    Envelope box = new Envelope();
    for (MapShape mark : marks) {
      if (items.get(mark.item)) {
        box.expandToInclude(mark.bounds);
      }
    }
    return box;
  }

  /** What a click means: the nearest point within reach, else line, else the smallest area. */
  public @Nullable MapShape pick(Viewport view, double x, double y, double reach) {
    Envelope near =
        view.toWorld(new Rectangle2D.Double(x - reach, y - reach, 2 * reach, 2 * reach));
    MapShape best = null;
    double least = reach;
    for (int i = marks.size() - 1; i >= 0; i--) {
      MapShape mark = marks.get(i);
      if (best != null && (mark.kind != best.kind || least == 0)) {
        break;
      }
      double distance = mark.bounds.intersects(near) ? mark.distance(view, x, y) : reach;
      if (distance < least) {
        best = mark;
        least = distance;
      }
    }
    return best;
  }

  /** The items that have a mark of some sort. */
  public BitSet items(Predicate<MapShape> sort) {
    BitSet items = new BitSet();
    marks.stream().filter(sort).forEach(mark -> items.set(mark.item));
    return items;
  }

  /** The area of the middle mark's box. */
  public double typicalSize() {
    return marks.isEmpty() ? 0 : marks.get(marks.size() / 2).bounds.getArea();
  }

  /** Whether it is of several areas that leave little of its box bare, as districts do. */
  boolean isCoverage() {
    return kind() == MapShape.Kind.AREA
        && marks.size() > 3
        && marks.stream().mapToDouble(mark -> mark.bounds.getArea()).sum() > 0.9 * bounds.getArea();
  }
}
