package org.geocache.soap;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an answer is drawn as SVG.
 *
 * @param width in pixels
 * @param height in pixels; 0 to follow the proportions of what is drawn
 * @param viewport what to show, widened to the picture's proportions; null for the whole answer
 * @param decorated whether the map has a background, a legend, a scale bar and its title
 * @param tooltips whether each shape has its item's fields as a {@code title}
 * @param layerOrder layers from the bottom up, which fixes their colours too; others lie on top
 */
public record MapOptions(
    int width,
    int height,
    @Nullable Extent viewport,
    boolean decorated,
    boolean tooltips,
    @Nullable String title,
    List<String> layerOrder) {
  /** A finished map of the whole answer. */
  public static MapOptions standard() {
    return new MapOptions(1000, 0, null, true, true, null, List.of());
  }

  /** The shapes alone, on a transparent ground, for a viewer that has its own decorations. */
  public static MapOptions bare(int width, int height) {
    return new MapOptions(width, height, null, false, false, null, List.of());
  }

  public MapOptions withSize(int newWidth, int newHeight) {
    return new MapOptions(newWidth, newHeight, viewport, decorated, tooltips, title, layerOrder);
  }

  public MapOptions withViewport(@Nullable Extent value) {
    return new MapOptions(width, height, value, decorated, tooltips, title, layerOrder);
  }

  public MapOptions withTooltips(boolean value) {
    return new MapOptions(width, height, viewport, decorated, value, title, layerOrder);
  }

  public MapOptions withTitle(@Nullable String value) {
    return new MapOptions(width, height, viewport, decorated, tooltips, value, layerOrder);
  }

  public MapOptions withLayerOrder(List<String> value) {
    return new MapOptions(width, height, viewport, decorated, tooltips, title, List.copyOf(value));
  }

  /** Reads a {@code map}; what it leaves out is as in {@link #standard}. */
  public static MapOptions from(Message map) {
    return new MapOptions(
        map.intValue("width", standard().width()),
        map.intValue("height", 0),
        Extent.from(map.find("viewport")),
        map.flag("decorated", true),
        map.flag("tooltips", true),
        map.optionalText("title"),
        map.texts("layer"));
  }

  Message toMessage() {
    Message map = Message.of("map").add("width", width).add("height", height);
    Extent.addTo(map, "viewport", viewport);
    map.add("decorated", decorated).add("tooltips", tooltips).add("title", title);
    return map.addAll("layer", layerOrder);
  }
}
