package org.geocache.functions;

import static org.geocache.functions.FunctionTable.FACTORY;
import static org.geocache.functions.FunctionTable.numbers;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.geocache.crs.Crs;
import org.geocache.geometry.Shape;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** One GeoJSON geometry as a string. A fault is an {@link IllegalArgumentException}. */
final class GeoJsonText {
  private static final JsonFactory JSON = new JsonFactory();

  private GeoJsonText() {}

  static String write(Geometry geometry) {
    StringBuilder json = new StringBuilder();
    write(geometry, json);
    return json.toString();
  }

  private static void write(Geometry geometry, StringBuilder json) {
    String type = Accessors.typeOf(geometry);
    json.append("{\"type\":\"").append(type);
    if (type.equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      json.append("\",\"geometries\":[");
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        write(geometry.getGeometryN(i), json.append(i == 0 ? "" : ","));
      }
      json.append(']');
    } else {
      coordinates(geometry, json.append("\",\"coordinates\":"));
    }
    json.append('}');
  }

  private static void coordinates(Geometry geometry, StringBuilder json) {
    if (geometry instanceof Point && !geometry.isEmpty()) {
      Coordinate at = geometry.getCoordinate();
      json.append('[').append(Decimals.format(at.x)).append(',').append(Decimals.format(at.y));
      json.append(Double.isNaN(at.getZ()) ? "" : "," + Decimals.format(at.getZ())).append(']');
      return;
    }
    int parts =
        geometry.isEmpty()
            ? 0
            : geometry instanceof LineString
                ? geometry.getNumPoints()
                : geometry instanceof Polygon polygon
                    ? 1 + polygon.getNumInteriorRing()
                    : geometry.getNumGeometries();
    json.append('[');
    for (int i = 0; i < parts; i++) {
      Geometry part =
          geometry instanceof LineString line
              ? line.getPointN(i)
              : geometry instanceof Polygon polygon
                  ? (i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1))
                  : geometry.getGeometryN(i);
      coordinates(part, json.append(i == 0 ? "" : ","));
    }
    json.append(']');
  }

  static Shape read(String text) {
    try (JsonParser json = JSON.createParser(text)) {
      Object value = json.nextToken() == null ? "" : value(json);
      if (json.nextToken() != null) {
        throw new IllegalArgumentException("more follows the geometry");
      }
      String crs =
          member(member(member(value, "crs"), "properties"), "name") instanceof String name
              ? Crs.require(name)
              : Crs.WGS84;
      return FunctionTable.withHeights(geometry(value), crs);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("this is not JSON: " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A map, a list, a double, or the text of anything else. */
  private static Object value(JsonParser json) throws IOException {
    if (json.isExpectedStartObjectToken()) {
      Map<String, Object> members = new HashMap<>();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        members.put(name, value(json));
      }
      return members;
    } else if (json.isExpectedStartArrayToken()) {
      List<Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(json));
      }
      return items;
    }
    return json.currentToken().isNumeric() ? (Object) json.getDoubleValue() : json.getText();
  }

  private static @Nullable Object member(@Nullable Object object, String name) {
    return object instanceof Map<?, ?> members ? members.get(name) : null;
  }

  private static Geometry geometry(@Nullable Object object) {
    Object positions = member(object, "coordinates");
    return switch (String.valueOf(member(object, "type"))) {
      case "Feature" -> geometry(member(object, "geometry"));
      case "Point" -> point(positions);
      case "LineString" -> line(positions);
      case "Polygon" -> polygon(positions);
      case "MultiPoint" ->
          FACTORY.createMultiPoint(each(positions, GeoJsonText::point).toArray(Point[]::new));
      case "MultiLineString" ->
          FACTORY.createMultiLineString(
              each(positions, GeoJsonText::line).toArray(LineString[]::new));
      case "MultiPolygon" ->
          FACTORY.createMultiPolygon(each(positions, GeoJsonText::polygon).toArray(Polygon[]::new));
      case "GeometryCollection" ->
          FACTORY.createGeometryCollection(
              each(member(object, "geometries"), GeoJsonText::geometry).toArray(Geometry[]::new));
      default -> throw new IllegalArgumentException("this is no GeoJSON geometry or feature");
    };
  }

  private static <T> List<T> each(@Nullable Object array, Function<Object, T> read) {
    if (!(array instanceof List<?> items)) {
      throw new IllegalArgumentException("an array should stand where it has " + array);
    }
    return items.stream().map(read).toList();
  }

  private static Coordinate position(@Nullable Object array) {
    List<Double> numbers = each(array, item -> item instanceof Double number ? number : Double.NaN);
    if (numbers.size() < 2 || !numbers.stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(array + " is no position");
    }
    return new Coordinate(
        numbers.get(0), numbers.get(1), numbers.size() > 2 ? numbers.get(2) : Double.NaN);
  }

  private static Point point(@Nullable Object array) {
    return List.of().equals(array) ? FACTORY.createPoint() : FACTORY.createPoint(position(array));
  }

  private static LineString line(@Nullable Object array) {
    return FACTORY.createLineString(each(array, GeoJsonText::position).toArray(Coordinate[]::new));
  }

  private static Polygon polygon(@Nullable Object array) {
    List<LinearRing> rings =
        each(array, ring -> FACTORY.createLinearRing(line(ring).getCoordinates()));
    return rings.isEmpty()
        ? FACTORY.createPolygon()
        : FACTORY.createPolygon(
            rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
  }
}
