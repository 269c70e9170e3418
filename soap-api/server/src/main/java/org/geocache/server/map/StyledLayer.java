package org.geocache.server.map;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** What is visible of one layer in one dimension, and its style. It becomes one SVG group. */
final class StyledLayer {
  /** In the order of painting. */
  enum Kind {
    AREA,
    LINE,
    POINT
  }

  /** A mark's rings, lines or points, in pixels. {@code size} is the area of their box. */
  record Figure(MapFeature mark, List<Coordinate[]> parts, double size) {}

  final String layer;
  final Kind kind;
  final Colour colour;
  final List<Figure> figures = new ArrayList<>();

  StyledLayer(String layer, Kind kind, Colour colour) {
    this.layer = layer;
    this.kind = kind;
    this.colour = colour;
  }

  double meanSize() {
    return figures.stream().mapToDouble(Figure::size).average().orElse(0);
  }

  /** A crowd of symbols gets finer ones, so that its pattern stays readable. */
  private double weight(double few, double many) {
    double crowding = (Math.log10(figures.size()) - 1.3) / 2.7;
    return few + (many - few) * Math.max(0, Math.min(1, crowding));
  }

  double radius() {
    return weight(4.5, 1.3);
  }

  /** Adds the presentation attributes to an open tag. */
  void style(Svg svg) {
    switch (kind) {
      case AREA -> {
        svg.set("fill", colour.lighter(0.5).hex()).set("fill-opacity", "0.55");
        svg.set("fill-rule", "evenodd").set("stroke", colour.darker(0.1).hex());
        svg.set("stroke-width", weight(1.1, 0.2));
      }
      case LINE -> {
        svg.set("fill", "none").set("stroke", colour.hex()).set("stroke-linecap", "round");
        svg.set("stroke-width", weight(2.2, 0.6));
      }
      case POINT -> {
        svg.set("fill", colour.hex()).set("stroke", "#ffffff");
        svg.set("stroke-width", weight(1.2, 0.2));
      }
    }
    svg.set("stroke-linejoin", "round");
  }
}
