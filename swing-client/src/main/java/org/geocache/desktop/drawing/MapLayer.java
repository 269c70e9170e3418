package org.geocache.desktop.drawing;

import java.awt.Color;
import org.jspecify.annotations.Nullable;

/**
 * A layer or an answer on the map.
 *
 * @param whole all of it, as coarse as fits one picture
 * @param detail a part of it, drawn again for a closer view
 * @param color a layer's colour; null for the answer, which shows probe and remainder
 */
public record MapLayer(Drawing whole, @Nullable Drawing detail, @Nullable Color color) {
  /** The best drawing of the place under a pixel. */
  public Drawing at(Viewport view, double x, double y) {
    return detail != null && detail.frame.bounds().contains(view.worldX(x), view.worldY(y))
        ? detail
        : whole;
  }

  /** The best drawing that has all of a view. */
  public Drawing covering(Viewport view) {
    return detail != null && detail.frame.bounds().covers(view.bounds()) ? detail : whole;
  }

  /** Whether no drawing at hand is fine enough for all of {@code view}. */
  public boolean blurredIn(Viewport view, double density) {
    double needed = 1.25 * view.resolution() / density;
    if (whole.frame.resolution() <= needed || !whole.bounds.intersects(view.bounds())) {
      return false;
    }
    return detail == null
        || detail.frame.resolution() > needed
        || !detail.frame.bounds().covers(view.bounds());
  }
}
