package org.geocache.desktop;

import java.util.List;
import org.geocache.desktop.drawing.Drawing;
import org.geocache.desktop.drawing.SvgReader;
import org.geocache.desktop.drawing.Viewport;
import org.geocache.soap.Extent;
import org.geocache.soap.Layer;

/** Small layers and pictures for the tests. */
public final class Samples {
  public static final Layer TOWNS =
      layer("towns", "EPSG:26912", field("NAME", "TEXT"), field("POP2000", "NUMBER"));
  public static final Layer RIVERS =
      layer("rivers", "EPSG:4326", field("ogr:flow", "NUMBER"), field("NAME", "TEXT"));

  /** A view of x from 1000 to 1200 and y from 4900 to 5000, at one unit to a pixel. */
  public static final Viewport VIEW = new Viewport(1100, 4950, 1, 1, 200, 100);

  private Samples() {}

  /** A picture of {@link #VIEW}, as the server writes one. */
  public static String svg(String shapes) {
    return """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100" \
        data-transform="1 0 0 -1 -1000 5000" data-crs="EPSG:26912"><g>%s</g></svg>"""
        .formatted(shapes);
  }

  public static Drawing drawing(String shapes) {
    return SvgReader.read(svg(shapes));
  }

  private static Layer.Field field(String name, String type) {
    return new Layer.Field(name, Layer.FieldType.valueOf(type));
  }

  private static Layer layer(String name, String crs, Layer.Field... fields) {
    List<String> paths = List.of("doc(\"" + name + ".xml\")/" + name + "/Object");
    return new Layer(name, 1, "", 3, crs, new Extent(0, 0, 1, 1), List.of(fields), paths, true);
  }
}
