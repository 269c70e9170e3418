package org.geocache.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/**
 * Small layers on a coarse grid, so that ends are shared, points lie on the edges of windows, and
 * centroids coincide. Geometries are duplicated, reversed, empty, missing and invalid; fields are
 * missing and repeated.
 */
final class HurtfulLayers {
  static final int SIDE = 12;
  private static final String GML = "xmlns:gml='http://www.opengis.net/gml'";

  private final Random random;
  private final List<String> earlier = new ArrayList<>();

  HurtfulLayers(Random random) {
    this.random = random;
  }

  /** In the shape of a table. N is single, M may repeat, and T is text. */
  String table(String name, int features) {
    StringBuilder xml = new StringBuilder("<" + name + " " + GML + ">");
    for (int fid = 1; fid <= features; fid++) {
      xml.append("<Object fid='%d'>%s%s</Object>".formatted(fid, fields(""), geometry()));
    }
    return xml + "</" + name + ">";
  }

  /** As GML comes: members, namespaces, nested properties, white space, two geometries. */
  String nested(int features) {
    StringBuilder xml =
        new StringBuilder("<app:Town xmlns:app='urn:app' " + GML + ">\n<!-- a town -->");
    for (int id = 1; id <= features; id++) {
      String label = random.nextInt(3) == 0 ? "<app:label>" + point() + "</app:label>" : "";
      xml.append(
          "\n <gml:featureMember><app:Site fid='%d'>\n  <app:info>%s</app:info>\n  <app:shape>%s</app:shape>%s</app:Site></gml:featureMember>"
              .formatted(id, fields("app:"), geometry(), label));
    }
    return xml + "\n</app:Town>";
  }

  private String fields(String prefix) {
    StringBuilder fields = new StringBuilder();
    if (random.nextInt(6) > 0) {
      fields.append(field(prefix + "N", (random.nextInt(5) == 0 ? "0" : "") + random.nextInt(10)));
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      fields.append(field(prefix + "M", random.nextInt(12) == 0 ? "NaN" : "" + random.nextInt(10)));
    }
    if (random.nextInt(6) > 0) {
      fields.append(
          field(
              prefix + "T",
              List.of("a", "b", "c", "", "02", "é &amp; &lt;").get(random.nextInt(6))));
    }
    return fields.toString();
  }

  private static String field(String name, String value) {
    return "<" + name + ">" + value + "</" + name + ">";
  }

  private String geometry() {
    int x = random.nextInt(SIDE);
    int y = random.nextInt(SIDE);
    int r = 1 + random.nextInt(3);
    String geometry =
        switch (random.nextInt(14)) {
          case 0 -> "";
          case 1 -> "<gml:MultiPoint/>";
          case 2 -> earlier.isEmpty() ? point() : earlier.get(random.nextInt(earlier.size()));
          case 3 -> polygon(x, y, x + r, y + r, x + r, y, x, y + r, x, y);
          case 4, 5 ->
              polygon(x - r, y - r, x + r, y - r, x + r, y + r, x - r, y + r, x - r, y - r);
          case 6 -> polygon(x, y, x + 2 * r, y, x, y + r, x, y);
          case 7 -> {
            earlier.add(line(x + r, y, x, y));
            yield line(x, y, x + r, y);
          }
          case 8, 9, 10 ->
              line(x, y, x + random.nextInt(5) - 2, y + r, x + r, y + random.nextInt(5) - 2);
          default -> point();
        };
    earlier.add(geometry);
    return geometry;
  }

  private String point() {
    return "<gml:Point><gml:pos>%d %d</gml:pos></gml:Point>"
        .formatted(random.nextInt(SIDE), random.nextInt(SIDE));
  }

  private static String line(int... ordinates) {
    return "<gml:LineString>" + positions(ordinates) + "</gml:LineString>";
  }

  private static String polygon(int... ordinates) {
    return "<gml:Polygon><gml:exterior><gml:LinearRing>"
        + positions(ordinates)
        + "</gml:LinearRing></gml:exterior></gml:Polygon>";
  }

  private static String positions(int... ordinates) {
    StringJoiner list = new StringJoiner(" ", "<gml:posList>", "</gml:posList>");
    for (int ordinate : ordinates) {
      list.add(Integer.toString(ordinate));
    }
    return list.toString();
  }
}
