package org.geocache.etl.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.column.Numerals;
import org.geocache.crs.Crs;
import org.geocache.gml.Decimals;
import org.geocache.gml.GmlWriter;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes a feature collection, a feature to a line. */
final class GeoJsonWriter {
  private final Table table;
  private final List<Column> columns;
  private final StringBuilder json = new StringBuilder("{\"type\":\"FeatureCollection\"");
  private final Losses notFinite = new Losses();
  private final List<Integer> statingNull = new ArrayList<>();
  private final List<Integer> ids = new ArrayList<>();

  /** The real columns in which no value has a fraction, which readers would take for integers. */
  private final Set<Integer> whole = new HashSet<>();

  GeoJsonWriter(Table table) {
    this.table = table;
    columns = table.columns();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      if (column.role() != Column.Role.PROPERTY) {
        ids.add(i);
      }
      if (column.statesNull() && column.role() != Column.Role.ID) {
        statingNull.add(i);
      }
      if (column.type() == ColumnType.REAL && !table.fractional().get(i)) {
        whole.add(i);
      }
    }
  }

  void write() throws IOException {
    crsMember();
    json.append(",\"features\":[");
    table.read(this::feature);
    json.append("\n]}\n");
    drain();
    notFinite.report(table.export(), "NaN or infinite, which JSON cannot spell; null is written");
  }

  private void crsMember() {
    String name = table.crs();
    if (name != null && !name.equals(Crs.WGS84)) {
      json.append(",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":");
      string(name.replaceFirst("^(EPSG|ESRI):(\\d+)$", "urn:ogc:def:crs:$1::$2"));
      json.append("}}");
    }
  }

  private void feature(TableRow row) throws IOException {
    json.append(row.number == 1 ? "" : ",").append("\n{\"type\":\"Feature\",");
    id(row);
    json.append("\"properties\":{");
    SortedMap<Integer, @Nullable String> properties = new TreeMap<>(row.values);
    statingNull.forEach(column -> properties.putIfAbsent(column, null));
    String separator = "";
    for (Map.Entry<Integer, @Nullable String> property : properties.entrySet()) {
      json.append(separator);
      string(columns.get(property.getKey()).name());
      json.append(':');
      value(property.getKey(), property.getValue(), row);
      separator = ",";
    }
    json.append("},\"geometry\":");
    geometry(row.geometry());
    json.append('}');
    if (json.length() > 1 << 15) {
      drain();
    }
  }

  /** An id is a string or a number. One that is no property leaves the row's values. */
  private void id(TableRow row) {
    int chosen = -1;
    for (int column : ids) {
      boolean better = chosen < 0 || columns.get(column).role() == Column.Role.ID;
      chosen = better && row.values.containsKey(column) ? column : chosen;
    }
    String id = row.values.get(chosen);
    if (id != null) {
      json.append("\"id\":");
      if (columns.get(chosen).type().isNumeric() && Numerals.isJson(id)) {
        json.append(id);
      } else {
        string(id);
      }
      json.append(',');
      if (columns.get(chosen).role() == Column.Role.ID) {
        row.values.remove(chosen);
      }
    }
  }

  private void value(int column, @Nullable String value, TableRow row) {
    ColumnType type = columns.get(column).type();
    if (value == null) {
      json.append("null");
    } else if (type == ColumnType.REAL && Numerals.isNotFinite(value)) {
      notFinite.add(columns.get(column).name(), row.number);
      json.append("null");
    } else if (type.isNumeric() || type == ColumnType.BOOLEAN) {
      json.append(value)
          .append(
              whole.contains(column) && ColumnType.ofNumber(value) != ColumnType.REAL ? ".0" : "");
    } else if (type == ColumnType.JSON) {
      json.append(value.replace('\n', ' ').replace('\r', ' '));
    } else {
      string(value);
    }
  }

  private void drain() throws IOException {
    table.export().out.write(json.toString().getBytes(UTF_8));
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
    } else if (!geometry.isEmpty()) {
      List<? extends Geometry> parts =
          geometry instanceof Polygon polygon
              ? Winding.COUNTERCLOCKWISE_SHELL.rings(polygon)
              : IntStream.range(0, geometry.getNumGeometries())
                  .mapToObj(geometry::getGeometryN)
                  .filter(part -> !part.isEmpty())
                  .toList();
      for (int i = 0; i < parts.size(); i++) {
        json.append(i == 0 ? "" : ",");
        coordinates(parts.get(i));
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
    JsonStringEncoder.getInstance().quoteAsString(text, json.append('"'));
    json.append('"');
  }
}
