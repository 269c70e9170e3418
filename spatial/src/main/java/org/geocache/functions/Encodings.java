package org.geocache.functions;

import static org.geocache.functions.FunctionTable.FACTORY;
import static org.geocache.functions.FunctionTable.WITH_HEIGHTS;
import static org.geocache.functions.FunctionTable.shape;
import static org.geocache.functions.GeoFunction.Type.BINARY;
import static org.geocache.functions.GeoFunction.Type.CODE;
import static org.geocache.functions.GeoFunction.Type.STRING;

import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.geocache.crs.Crs;
import org.geocache.functions.GeoFunction.Parameter;
import org.geocache.geometry.Shape;
import org.geocache.gml.IsoWkb;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** Geometries as well-known binary and as GeoJSON, with their heights. */
final class Encodings {
  private Encodings() {}

  static void addTo(FunctionTable table) {
    table.strict(
        "as-binary",
        List.of(WITH_HEIGHTS),
        BINARY,
        "The well-known binary; xs:hexBinary() shows it as PostGIS does.",
        (v, cancellation) -> IsoWkb.write(shape(v, 0).geometryWithHeights()));
    table.constructor(
        "from-wkb",
        List.of(new Parameter("wkb", CODE)),
        "The geometry of well-known binary, ISO or extended, as binary or hexadecimal text.",
        v -> fromWkb(((String) v.get(0)).strip()));
    table.strict(
        "as-geojson",
        List.of(WITH_HEIGHTS),
        STRING,
        "The GeoJSON geometry, in its own CRS.",
        (v, cancellation) -> GeoJsonText.write(shape(v, 0).geometryWithHeights()));
    table.constructor(
        "from-geojson",
        List.of(new Parameter("json", STRING)),
        "The geometry of a GeoJSON geometry or feature, by default in EPSG:4326.",
        v -> GeoJsonText.read((String) v.get(0)));
  }

  /** Its first byte is 0 or 1, so only the hexadecimal form starts with a digit. */
  private static Shape fromWkb(String text) {
    byte[] bytes =
        text.startsWith("0") ? HexFormat.of().parseHex(text) : Base64.getDecoder().decode(text);
    try {
      Geometry geometry = new WKBReader(FACTORY).read(bytes);
      for (Coordinate vertex : geometry.getCoordinates()) {
        if (!vertex.isValid()) {
          throw new IllegalArgumentException("a coordinate is not finite");
        }
      }
      return FunctionTable.withHeights(
          geometry,
          geometry.getSRID() > 0 ? Crs.require(Integer.toString(geometry.getSRID())) : null);
    } catch (ParseException e) {
      throw new IllegalArgumentException("this is not well-known binary: " + e.getMessage(), e);
    }
  }
}
