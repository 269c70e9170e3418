package org.geocache.server.map;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geocache.Cancellation;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.crs.Crs;
import org.geocache.geometry.Shape;
import org.geocache.xml.Element;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The geometries of an answer, in the CRS of the first that names one, ready to be rendered at any
 * viewport and size. Once it is finished, threads may share it.
 */
public final class Drawing implements ItemWriter {
  private static final int MARK_BYTES = 200;

  final List<MapFeature> marks = new ArrayList<>();
  final Map<String, Colour> colours = new LinkedHashMap<>();
  final Envelope extent = new Envelope();
  @Nullable String crs;

  /** A join repeats its geometries, and eXist's answers repeat them as copies. */
  private final Map<Shape, Shape> distinct = new HashMap<>();

  private @Nullable Crs systems;
  private long items;
  private long bytes;

  public Drawing() {}

  /** Refuses a wrong size or viewport, which is better done before a query runs. */
  public static void check(MapRequest options) {
    PixelTransform.check(options);
  }

  @Override
  public void write(Item item) {
    items++;
    if (item.geometries().isEmpty()) {
      return;
    }
    IdentityHashMap<Element, Caption> captions = Caption.of(item);
    for (Item.Located located : item.geometries()) {
      if (!located.shape().isEmpty()) {
        Shape shape = distinct.computeIfAbsent(located.shape(), this::admit);
        Caption caption = captions.getOrDefault(located.element(), Caption.NONE);
        String layer = located.layer() == null ? "" : located.layer();
        marks.add(new MapFeature(shape, items, layer, located.cached(), caption));
        bytes += MARK_BYTES + caption.fields().length();
      }
    }
  }

  private Shape admit(Shape shape) {
    if (crs == null) {
      crs = shape.crs();
    }
    Shape placed = shape;
    if (crs != null && shape.crs() != null && !crs.equals(shape.crs())) {
      systems = systems == null ? new Crs() : systems;
      placed = systems.transform(shape, crs);
    }
    extent.expandToInclude(placed.envelope());
    bytes += 16L * placed.vertices();
    return placed;
  }

  @Override
  public void finish() {
    distinct.clear();
  }

  /** About how much of the heap the drawing holds. */
  public long bytes() {
    return bytes;
  }

  /** Writes the map as an SVG document in UTF-8. */
  public void render(MapRequest options, OutputStream out, Cancellation cancellation)
      throws IOException {
    PixelTransform.check(options);
    new Rendering(this, options, new Svg(out), cancellation).write();
  }
}
