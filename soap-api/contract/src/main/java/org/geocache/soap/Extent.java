package org.geocache.soap;

import org.jspecify.annotations.Nullable;

/** A box in a layer's own units, x before y. */
public record Extent(double minX, double minY, double maxX, double maxY) {
  static @Nullable Extent from(@Nullable Message box) {
    return box == null
        ? null
        : new Extent(
            box.doubleValue("minX"),
            box.doubleValue("minY"),
            box.doubleValue("maxX"),
            box.doubleValue("maxY"));
  }

  static void addTo(Message parent, String name, @Nullable Extent box) {
    if (box != null) {
      parent.add(
          Message.of(name)
              .add("minX", box.minX)
              .add("minY", box.minY)
              .add("maxX", box.maxX)
              .add("maxY", box.maxY));
    }
  }
}
