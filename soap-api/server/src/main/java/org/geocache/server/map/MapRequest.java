package org.geocache.server.map;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a drawing is rendered.
 *
 * @param width in pixels
 * @param height in pixels; 0 to follow the proportions of what is drawn
 * @param viewport what to show, widened to the picture's proportions; null for the whole drawing
 * @param decorated whether the map has a background, a legend, a scale bar and its title
 * @param tooltips whether each shape has its item's fields as a {@code title}
 * @param layerOrder layers from the bottom up, which fixes their colours too; others lie on top
 */
public record MapRequest(
    int width,
    int height,
    @Nullable Viewport viewport,
    boolean decorated,
    boolean tooltips,
    @Nullable String title,
    List<String> layerOrder) {
  /** A box in the drawing's CRS. */
  public record Viewport(double minX, double minY, double maxX, double maxY) {}

  /** A finished map of the whole drawing. */
  public static MapRequest standard() {
    return finished(1000, null, List.of());
  }

  /** A map of the whole drawing with its decorations and tooltips. */
  public static MapRequest finished(int width, @Nullable String title, List<String> layerOrder) {
    return new MapRequest(width, 0, null, true, true, title, layerOrder);
  }
}
