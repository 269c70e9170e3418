package org.geocache.server.map;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.geocache.Cancellation;
import org.geocache.geometry.Shape;
import org.geocache.server.map.StyledLayer.Figure;
import org.geocache.server.map.StyledLayer.Kind;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;

/** One rendering of a drawing. */
final class Rendering {
  private record Slot(String layer, Kind kind) {}

  private record Occurrence(String layer, Shape shape) {}

  private final Drawing drawing;
  private final MapRequest options;
  private final Svg svg;
  private final Cancellation cancellation;
  private final Map<String, Colour> colours = new LinkedHashMap<>();

  Rendering(Drawing drawing, MapRequest options, Svg svg, Cancellation cancellation) {
    this.drawing = drawing;
    this.options = options;
    this.svg = svg;
    this.cancellation = cancellation;
  }

  void write() throws IOException {
    Set<String> present = new HashSet<>();
    for (String layer : options.layerOrder()) {
      colours.putIfAbsent(layer, Colour.number(colours.size()));
    }
    colours.putAll(drawing.colours);
    for (MapFeature mark : drawing.marks) {
      if (present.add(mark.layer()) && !colours.containsKey(mark.layer())) {
        int dimension = mark.shape().geometry().getDimension();
        colours.put(mark.layer(), Colour.unused(dimension, colours.values()));
      }
    }
    List<String> layers = colours.keySet().stream().filter(present::contains).toList();
    Decorations decorations = new Decorations(svg, options, layers);
    Envelope extent = layers.isEmpty() ? new Envelope(0, 1, 0, 0) : drawing.extent;
    PixelTransform transform =
        PixelTransform.fit(
            extent, drawing.crs, options, decorations.header(), decorations.footer());
    List<StyledLayer> styledLayers = styledLayers(new Generalizer(transform));
    openRoot(
        transform,
        options.height() == 0 ? transform.bottom() + decorations.footer() : options.height());
    if (options.decorated()) {
      decorations.writeBeneath(transform);
    }
    for (StyledLayer styled : styledLayers) {
      write(styled);
    }
    if (options.decorated()) {
      new Labels(svg, transform).write(styledLayers);
      decorations.writeAbove(transform, styledLayers, drawing.crs);
    }
    svg.close("\n");
    svg.finish();
  }

  private Colour colourOf(String layer) {
    return Objects.requireNonNull(colours.get(layer));
  }

  private List<StyledLayer> styledLayers(Generalizer generalizer) {
    Map<Slot, StyledLayer> styledLayers = new LinkedHashMap<>();
    Set<Occurrence> drawn = new HashSet<>();
    for (MapFeature mark : drawing.marks) {
      cancellation.check();
      // A finished map paints a repeated shape once; a viewer needs it for each of its items.
      if (!generalizer.reaches(mark.shape().envelope())
          || (options.decorated() && !drawn.add(new Occurrence(mark.layer(), mark.shape())))) {
        continue;
      }
      generalizer
          .trace(mark.shape().geometry())
          .forEach(
              (kind, parts) ->
                  styledLayers
                      .computeIfAbsent(
                          new Slot(mark.layer(), kind),
                          slot -> new StyledLayer(slot.layer(), kind, colourOf(slot.layer())))
                      .figures
                      .add(new Figure(mark, parts, boxArea(parts))));
    }
    // Large beneath small, so that everything can be seen and pointed at.
    List<StyledLayer> ordered = new ArrayList<>(styledLayers.values());
    ordered.forEach(each -> each.figures.sort(Comparator.comparingDouble(f -> -f.size())));
    ordered.sort(
        Comparator.comparingInt(this::rank)
            .thenComparing(styled -> styled.kind)
            .thenComparingDouble(styled -> -styled.meanSize())
            .thenComparingInt(styled -> -styled.figures.size()));
    return ordered;
  }

  private int rank(StyledLayer styled) {
    int given = options.layerOrder().indexOf(styled.layer);
    return given < 0 ? Integer.MAX_VALUE : given;
  }

  private static double boxArea(List<Coordinate[]> parts) {
    Envelope box = new Envelope();
    parts.forEach(part -> box.expandToInclude(CoordinateArrays.envelope(part)));
    return box.getArea();
  }

  private void openRoot(PixelTransform transform, int height) {
    svg.open("svg").set("width", transform.width()).set("height", height);
    svg.set("viewBox", "0 0 " + transform.width() + " " + height);
    svg.set("font-family", "Inter, 'Segoe UI', Helvetica, Arial, 'DejaVu Sans', sans-serif");
    Envelope box = drawing.extent;
    if (!box.isNull()) {
      svg.set("data-transform", transform.matrix());
      svg.set(
          "data-extent",
          box.getMinX() + " " + box.getMinY() + " " + box.getMaxX() + " " + box.getMaxY());
    }
    if (drawing.crs != null) {
      svg.set("data-crs", drawing.crs);
    }
  }

  private void write(StyledLayer styled) throws IOException {
    svg.open("g").set("class", "layer").set("data-layer", styled.layer);
    styled.style(svg.set("data-colour", styled.colour.hex()));
    for (Figure figure : styled.figures) {
      cancellation.check();
      if (styled.kind == Kind.POINT) {
        for (Coordinate[] point : figure.parts()) {
          openShape("circle", styled.kind, figure.mark());
          svg.set("cx", point[0].x).set("cy", point[0].y).set("r", styled.radius());
          closeShape(figure.mark());
        }
      } else {
        openShape("path", styled.kind, figure.mark());
        svg.set("d", pathData(figure.parts(), styled.kind == Kind.AREA));
        closeShape(figure.mark());
      }
    }
    svg.close("\n");
  }

  private void openShape(String element, Kind kind, MapFeature mark) {
    // A finished map is an answer, so it must not depend on what was cached.
    String source = options.decorated() ? "" : mark.cached() ? " probe" : " remainder";
    svg.open(element).set("class", kind.name().toLowerCase(Locale.ROOT) + source);
    svg.set("data-item", Long.toString(mark.item()));
  }

  private void closeShape(MapFeature mark) throws IOException {
    if (options.tooltips()) {
      String fields = mark.caption().fields();
      svg.title(fields.isEmpty() ? "item " + mark.item() : fields);
    }
    svg.close();
    svg.drainIfFull();
  }

  private static String pathData(List<Coordinate[]> parts, boolean closed) {
    StringBuilder data = new StringBuilder();
    for (Coordinate[] part : parts) {
      for (int i = 0; i < part.length - (closed ? 1 : 0); i++) {
        data.append(i == 0 ? 'M' : i == 1 ? 'L' : ' ');
        Svg.append(Svg.append(data, part[i].x).append(' '), part[i].y);
      }
      data.append(closed ? "Z" : "");
    }
    return data.toString();
  }
}
