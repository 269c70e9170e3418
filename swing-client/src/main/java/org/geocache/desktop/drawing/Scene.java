package org.geocache.desktop.drawing;

import java.util.BitSet;
import java.util.List;
import org.geocache.desktop.widget.Theme;
import org.jspecify.annotations.Nullable;

/**
 * All that the map shows, as a value that the rasterizer's thread can hold.
 *
 * @param selection the selected items of the answer; never changed afterwards
 * @param picked a feature of the backdrop that was clicked
 * @param labels the label of each item of the answer, or none
 */
public record Scene(
    Ground ground,
    BitSet selection,
    List<MapShape> picked,
    List<String> labels,
    List<Outline> regions) {
  /** What is dear to paint and changes seldom: the backdrop from the bottom up, and the answer. */
  public record Ground(
      Theme theme, float uiScale, List<MapLayer> backdrop, @Nullable MapLayer answer) {}

  /** The area of a cached region. */
  public record Outline(MapShape area, boolean chosen) {}

  public static Scene empty() {
    Ground ground = new Ground(Theme.current(), 1, List.of(), null);
    return new Scene(ground, new BitSet(), List.of(), List.of(), List.of());
  }
}
