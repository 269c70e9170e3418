package org.geocache.etl.extract.geojson;

import static org.geocache.etl.extract.GeometryBuilder.FACTORY;
import static org.geocache.etl.job.SourceFaults.bad;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.geocache.etl.extract.GeometryBuilder;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * The members of a GeoJSON geometry. They come in any order, so all are read before any is judged,
 * which also leaves the parser at the next feature when this one is bad.
 */
final class GeoJsonGeometry {
  /** An array of coordinates: a position, or a list of such arrays. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Nest(double @Nullable [] position, List<Nest> items) {}

  String type = "";
  private @Nullable Nest coordinates;
  private final List<GeoJsonGeometry> members = new ArrayList<>();
  private @Nullable String fault;
  private boolean measured;
  private long vertices;

  /** Reads the object that the parser is at. */
  static GeoJsonGeometry read(JsonParser json) throws IOException {
    GeoJsonGeometry geometry = new GeoJsonGeometry();
    if (!json.isExpectedStartObjectToken()) {
      geometry.fault = "a geometry is not an object";
      json.skipChildren();
      return geometry;
    }
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      json.nextToken();
      geometry.member(key.toLowerCase(Locale.ROOT), json);
    }
    return geometry;
  }

  /** Reads a member's value, or skips it if it is none of a geometry's. */
  void member(String key, JsonParser json) throws IOException {
    if (key.equals("type") && json.currentToken().isScalarValue()) {
      type = json.getText();
    } else if (key.equals("coordinates") && json.isExpectedStartArrayToken()) {
      coordinates = nest(json);
    } else if (key.equals("geometries") && json.isExpectedStartArrayToken()) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        members.add(read(json));
      }
    } else {
      json.skipChildren();
    }
  }

  Geometry build(GeometryBuilder shapes, Warnings warnings) {
    if (fault != null) {
      throw bad(fault);
    }
    if (measured) {
      warnings.add(GeometryBuilder.MEASURES_DROPPED);
    }
    String kind = type.toLowerCase(Locale.ROOT);
    if (kind.equals("geometrycollection")) {
      return FACTORY.createGeometryCollection(
          members.stream().map(member -> member.build(shapes, warnings)).toArray(Geometry[]::new));
    }
    if (!kind.matches("(multi)?(point|linestring|polygon)")) {
      throw bad(type.isEmpty() ? "it has no type" : "unknown type " + SourceFaults.quote(type));
    }
    if (coordinates == null) {
      throw bad("the " + type + " has no coordinates");
    }
    return switch (kind) {
      case "point" -> point(coordinates, shapes);
      case "linestring" -> shapes.line(run(coordinates));
      case "polygon" -> polygon(coordinates, shapes);
      case "multipoint" ->
          FACTORY.createMultiPoint(each(coordinates, n -> point(n, shapes)).toArray(Point[]::new));
      case "multilinestring" ->
          FACTORY.createMultiLineString(
              each(coordinates, n -> shapes.line(run(n))).toArray(LineString[]::new));
      default ->
          FACTORY.createMultiPolygon(
              each(coordinates, n -> polygon(n, shapes)).toArray(Polygon[]::new));
    };
  }

  private Point point(Nest nest, GeometryBuilder shapes) {
    if (!nest.items.isEmpty()) {
      throw wrongDepth();
    }
    return shapes.point(nest.position == null ? new double[0] : nest.position);
  }

  private Polygon polygon(Nest nest, GeometryBuilder shapes) {
    List<LinearRing> rings = each(nest, ring -> shapes.ring(run(ring)));
    return rings.isEmpty()
        ? FACTORY.createPolygon()
        : FACTORY.createPolygon(
            rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
  }

  private double[] run(Nest nest) {
    List<Nest> positions = each(nest, Function.identity());
    double[] xyz = new double[3 * positions.size()];
    for (int i = 0; i < positions.size(); i++) {
      double[] position = positions.get(i).position;
      if (position == null) {
        throw wrongDepth();
      }
      System.arraycopy(position, 0, xyz, 3 * i, 3);
    }
    return xyz;
  }

  private <T> List<T> each(Nest nest, Function<Nest, T> part) {
    if (nest.position != null) {
      throw wrongDepth();
    }
    return nest.items.stream().map(part).toList();
  }

  private RuntimeException wrongDepth() {
    return bad("the coordinates are not nested as those of a " + type);
  }

  private Nest nest(JsonParser json) throws IOException {
    List<Nest> items = List.of();
    double[] position = new double[3];
    Arrays.fill(position, Double.NaN);
    int numbers = 0;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.isExpectedStartArrayToken()) {
        items = items.isEmpty() ? new ArrayList<>() : items;
        items.add(nest(json));
        continue;
      }
      String text = json.getText();
      double number = Decimals.parse(text, 0, text.length(), '.');
      if (Double.isNaN(number) && (numbers < 2 || json.currentToken() != JsonToken.VALUE_NULL)) {
        fault = "the coordinate " + SourceFaults.quote(text) + " is not a finite number";
        json.skipChildren();
      } else if (numbers < 3) {
        position[numbers] = number;
      }
      measured |= ++numbers > 3;
    }
    GeometryBuilder.requireWithinLimit(items.isEmpty() ? ++vertices : 0);
    if (fault == null && (numbers == 1 || (numbers > 0 && !items.isEmpty()))) {
      fault = "a position needs 2 or 3 numbers";
    }
    return new Nest(numbers == 0 ? null : position, items);
  }
}
