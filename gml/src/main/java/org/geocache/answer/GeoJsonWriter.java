package org.geocache.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import org.geocache.gml.Decimals;
import org.geocache.gml.GmlWriter;
import org.geocache.gml.SrsName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes a feature collection, a feature to a line. */
final class GeoJsonWriter implements ItemWriter {
  private final OutputStream out;
  private final Set<String> textFields;
  private final SharedCrs crs = new SharedCrs("GeoJSON");
  private final StringBuilder json = new StringBuilder("{\"type\":\"FeatureCollection\"");
  private boolean started;
  private boolean crsWritten;

  GeoJsonWriter(OutputStream out, Set<String> textFields) {
    this.out = out;
    this.textFields = textFields;
  }

  @Override
  public void write(Item item) throws IOException {
    crs.add(item);
    if (started) {
      json.append(',');
    } else {
      start();
    }
    json.append("\n{\"type\":\"Feature\",\"properties\":{");
    String separator = "";
    for (Field field : Field.allOf(item)) {
      json.append(separator);
      string(field.name());
      json.append(':');
      if (field.isNumber() && !textFields.contains(field.name())) {
        json.append(field.value());
      } else {
        string(field.value());
      }
      separator = ",";
    }
    json.append("},\"geometry\":");
    geometry(Items.geometry(item));
    json.append('}');
    if (json.length() > 1 << 15) {
      drain();
    }
  }

  @Override
  public void finish() throws IOException {
    if (!started) {
      start();
    }
    json.append("\n]");
    crsMember();
    json.append("}\n");
    drain();
  }

  private void start() {
    crsMember();
    json.append(",\"features\":[");
    started = true;
  }

  private void crsMember() {
    String name = crs.name();
    int code = SrsName.codeOf(name);
    if (name != null && code != 4326 && !crsWritten) {
      json.append(",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":");
      string(code == 0 ? name : "urn:ogc:def:crs:EPSG::" + code);
      json.append("}}");
      crsWritten = true;
    }
  }

  private void drain() throws IOException {
    out.write(json.toString().getBytes(UTF_8));
    json.setLength(0);
  }

  private void geometry(@Nullable Geometry geometry) {
    if (geometry == null) {
      json.append("null");
      return;
    }
    json.append("{\"type\":\"").append(geometry.getGeometryType());
    if (geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      json.append("\",\"geometries\":[");
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        json.append(i == 0 ? "" : ",");
        geometry(geometry.getGeometryN(i));
      }
      json.append(']');
    } else {
      json.append("\",\"coordinates\":");
      coordinates(geometry);
    }
    json.append('}');
  }

  private void coordinates(Geometry geometry) {
    if (geometry instanceof Point point && !point.isEmpty()) {
      positions(point.getCoordinateSequence());
      return;
    }
    json.append('[');
    if (geometry instanceof LineString line) {
      positions(line.getCoordinateSequence());
    } else if (geometry instanceof Polygon polygon && !polygon.isEmpty()) {
      coordinates(polygon.getExteriorRing());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        json.append(',');
        coordinates(polygon.getInteriorRingN(i));
      }
    } else if (!geometry.isEmpty()) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        json.append(i == 0 ? "" : ",");
        coordinates(geometry.getGeometryN(i));
      }
    }
    json.append(']');
  }

  private void positions(CoordinateSequence vertices) {
    boolean heights = GmlWriter.hasHeights(vertices);
    for (int i = 0; i < vertices.size(); i++) {
      Decimals.append(json.append(i == 0 ? "[" : ",["), vertices.getX(i));
      Decimals.append(json.append(','), vertices.getY(i));
      if (heights) {
        Decimals.append(json.append(','), vertices.getZ(i));
      }
      json.append(']');
    }
  }

  private void string(String text) {
    json.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        json.append('\\').append(c);
      } else if (c < ' ') {
        json.append(c == '\n' ? "\\n" : "\\u%04x".formatted((int) c));
      } else {
        json.append(c);
      }
    }
    json.append('"');
  }
}
