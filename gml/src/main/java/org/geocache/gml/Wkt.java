package org.geocache.gml;

import java.util.Locale;
import java.util.regex.Pattern;
import org.geocache.GeoCacheException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Well-known text. Unlike JTS's writer, this one keeps every digit. */
public final class Wkt {
  private static final int MAX_DEPTH = 50;

  private static final Pattern TYPE =
      Pattern.compile("(?i)(POINT|LINESTRING|POLYGON|COLLECTION)\\s*+(ZM|Z|M)?");
  private static final Pattern FOUR_NUMBERS =
      Pattern.compile("[^\\d.+-]*+([-+.\\deE]++\\s++){3}[-+.\\d]");

  private Wkt() {}

  /** Reads WKT, which may start with {@code SRID=n;}. */
  public static Referenced read(String text) {
    return read(text, false);
  }

  /** Like {@link #read(String)}, closing open rings if asked. */
  public static Referenced read(String text, boolean closeRings) {
    String wkt = text.strip();
    String crs = null;
    int semicolon = wkt.indexOf(';');
    if (wkt.regionMatches(true, 0, "SRID=", 0, 5) && semicolon > 0) {
      int code = SrsName.codeOf(wkt.substring(5, semicolon));
      crs = code == 0 ? null : "EPSG:" + code;
      wkt = wkt.substring(semicolon + 1);
    }
    try {
      requireOneShallowGeometry(wkt);
      WKTReader reader = new WKTReader();
      reader.setFixStructure(closeRings);
      Geometry geometry = reader.read(withStandardDimensions(wkt));
      for (Coordinate vertex : geometry.getCoordinates()) {
        if (!Double.isFinite(vertex.x) || !Double.isFinite(vertex.y)) {
          throw new ParseException("a coordinate is not finite");
        }
      }
      return new Referenced(geometry, crs);
    } catch (ParseException | IllegalArgumentException e) {
      String start = wkt.length() > 40 ? wkt.substring(0, 40) + "…" : wkt;
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, "bad WKT \"" + start + "\": " + e.getMessage(), e);
    }
  }

  /** PostGIS writes {@code POINTM(1 2 3)}, and four numbers with no mark at all. */
  private static String withStandardDimensions(String wkt) {
    boolean four = FOUR_NUMBERS.matcher(wkt).lookingAt();
    return TYPE.matcher(wkt)
        .replaceAll(
            type ->
                type.group(1)
                    + " "
                    + (type.group(2) != null ? type.group(2) + " " : four ? "ZM " : ""));
  }

  // JTS recurses without a bound, and ignores whatever follows the first geometry.
  private static void requireOneShallowGeometry(String wkt) throws ParseException {
    int depth = 0;
    for (int i = 0; i < wkt.length(); i++) {
      char c = wkt.charAt(i);
      if (c == '(' && ++depth > MAX_DEPTH) {
        throw new ParseException("it nests over " + MAX_DEPTH + " deep");
      }
      if (c == ')' && --depth == 0 && i + 1 < wkt.length()) {
        throw new ParseException("text follows the geometry");
      }
    }
  }

  /** Writes x before y, and z if every vertex has one. */
  public static String write(Geometry geometry) {
    boolean heights = !geometry.isEmpty();
    for (Coordinate vertex : geometry.getCoordinates()) {
      heights &= Double.isFinite(vertex.getZ());
    }
    StringBuilder out = new StringBuilder();
    tagged(geometry, heights, out);
    return out.toString();
  }

  private static void tagged(Geometry geometry, boolean heights, StringBuilder out) {
    String type = geometry instanceof LineString ? "LineString" : geometry.getGeometryType();
    out.append(type.toUpperCase(Locale.ROOT)).append(heights ? " Z " : " ");
    body(geometry, heights, out);
  }

  private static void body(Geometry geometry, boolean heights, StringBuilder out) {
    if (geometry.isEmpty()) {
      out.append("EMPTY");
      return;
    }
    out.append('(');
    if (geometry instanceof Point point) {
      vertices(point.getCoordinateSequence(), heights, out);
    } else if (geometry instanceof LineString line) {
      vertices(line.getCoordinateSequence(), heights, out);
    } else if (geometry instanceof Polygon polygon) {
      body(polygon.getExteriorRing(), heights, out);
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        body(polygon.getInteriorRingN(i), heights, out.append(", "));
      }
    } else {
      boolean mixed = geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION);
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        out.append(i == 0 ? "" : ", ");
        if (mixed) {
          tagged(geometry.getGeometryN(i), heights, out);
        } else {
          body(geometry.getGeometryN(i), heights, out);
        }
      }
    }
    out.append(')');
  }

  private static void vertices(CoordinateSequence vertices, boolean heights, StringBuilder out) {
    for (int i = 0; i < vertices.size(); i++) {
      Decimals.append(out.append(i == 0 ? "" : ", "), vertices.getX(i));
      Decimals.append(out.append(' '), vertices.getY(i));
      if (heights) {
        Decimals.append(out.append(' '), vertices.getZ(i));
      }
    }
  }
}
