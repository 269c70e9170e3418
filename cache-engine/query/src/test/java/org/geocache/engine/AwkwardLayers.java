package org.geocache.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/**
 * Small layers on a coarse grid, so that ends are shared, points lie on the edges of windows, and
 * centroids coincide. Geometries are duplicated, reversed, empty, missing and invalid; fields are
 * missing and repeated.
 */
final class AwkwardLayers {
  static final int SIDE = 12;
  private static final String GML = "xmlns:gml='http://www.opengis.net/gml'";

  private static final String LATITUDE_FIRST = "urn:ogc:def:crs:EPSG::4326";
  private static final String INHERITED = " inherited";

  private final Random random;
  private final List<String> earlier = new ArrayList<>();

  AwkwardLayers(Random random) {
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

  /** Loads a new version of one of the layers that generated queries read. */
  void loadInto(Rig rig, String name) {
    if (name.equals("net")) {
      String xml = network(6, 6);
      rig.load(
          name,
          xml.replace(INHERITED, ""),
          xml.replace(INHERITED, " srsName='" + LATITUDE_FIRST + "'"));
    } else {
      rig.load(name, name.equals("town") ? nested(8) : table(name, name.equals("p") ? 14 : 6));
    }
  }

  /**
   * Two types of feature with ids, one of which repeats. Links lead to features, to geometries and
   * to nothing. A link has several geometries, and each inherits a CRS with latitude first.
   */
  private String network(int nodes, int links) {
    List<String> features = new ArrayList<>();
    for (int n = 0; n < nodes; n++) {
      features.add(
          "<app:Node fid='%d' gml:id='n%d'>%s<app:at>%s</app:at></app:Node>"
              .formatted(n, n % (nodes - 1), fields("app:"), inheriting(" gml:id='g" + n + "'")));
    }
    for (int n = 0; n < links; n++) {
      StringBuilder link =
          new StringBuilder(
              "<app:Link fid='%d' gml:id='l%d'>%s".formatted(nodes + n, n, fields("app:")));
      link.append("<app:from xlink:href='#n%d'/>".formatted(random.nextInt(nodes + 1)));
      link.append(
          random.nextBoolean()
              ? "<app:start xlink:href='#g%d'/>".formatted(random.nextInt(nodes))
              : "<app:start>" + inheriting("") + "</app:start>");
      for (int via = random.nextInt(3); via > 0; via--) {
        link.append(
            "<app:to xlink:href='#n%d'/><app:via>%s</app:via>"
                .formatted(random.nextInt(nodes), inheriting("")));
      }
      features.add(link + "<app:end>" + inheriting("") + "</app:end></app:Link>");
    }
    Collections.shuffle(features, random);
    return "<app:Net gml:id='n0' xmlns:app='urn:app' xmlns:xlink='http://www.w3.org/1999/xlink' %s><gml:boundedBy><gml:Envelope srsName='%s'><gml:lowerCorner>0 0</gml:lowerCorner><gml:upperCorner>12 12</gml:upperCorner></gml:Envelope></gml:boundedBy>\n<app:member>%s</app:member></app:Net>"
        .formatted(GML, LATITUDE_FIRST, String.join("</app:member>\n<app:member>", features));
  }

  private String inheriting(String attributes) {
    return point().replace("<gml:Point", "<gml:Point" + attributes + INHERITED);
  }

  private String fields(String prefix) {
    StringBuilder fields = new StringBuilder();
    if (random.nextInt(6) > 0) {
      fields.append(field(prefix + "N", (random.nextInt(5) == 0 ? "0" : "") + random.nextInt(10)));
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      fields.append(field(prefix + "M", "" + random.nextInt(10)));
    }
    if (random.nextInt(6) > 0) {
      fields.append(
          field(
              prefix + "T",
              List.of("a", "b", "c", "", "02", "é &amp; &lt;", "\uFF21", "\uD834\uDD1E")
                  .get(random.nextInt(8))));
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
