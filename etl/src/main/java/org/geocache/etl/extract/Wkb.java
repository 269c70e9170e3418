package org.geocache.etl.extract;

import static org.geocache.etl.job.SourceFaults.bad;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import org.geocache.gml.Referenced;
import org.geocache.gml.Wkt;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** Well-known binary, ISO or extended. */
public final class Wkb {
  private static final int FIRST_CURVED_TYPE = 8;
  private static final List<String> CURVED_TYPES =
      List.of(
          "CircularString CompoundCurve CurvePolygon MultiCurve MultiSurface Curve Surface PolyhedralSurface TIN Triangle"
              .split(" "));

  private Wkb() {}

  public static Referenced read(byte[] wkb) {
    if (wkb.length >= 5) {
      ByteOrder order = wkb[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      String refusal = refusal(ByteBuffer.wrap(wkb).order(order).getInt(1));
      if (refusal != null) {
        throw bad(refusal);
      }
    }
    try {
      return withSrid(new WKBReader(GeometryBuilder.FACTORY).read(wkb));
    } catch (ParseException | IllegalArgumentException | StackOverflowError e) {
      throw bad("the geometry is damaged: " + e.getMessage(), e);
    }
  }

  /** Reads the hexadecimal EWKB that PostgreSQL prints, or else WKT. */
  public static Referenced readHexOrWkt(String text) {
    boolean hex = text.length() % 2 == 0 && text.startsWith("0");
    return hex && text.chars().allMatch(HexFormat::isHexDigit)
        ? read(HexFormat.of().parseHex(text))
        : Wkt.read(text);
  }

  public static Referenced withSrid(Geometry geometry) {
    return new Referenced(geometry, geometry.getSRID() > 0 ? "EPSG:" + geometry.getSRID() : null);
  }

  /** Why a geometry of this type is not read, or null if it is. */
  public static @Nullable String refusal(int typeCode) {
    int curved = (typeCode & 0xFFFF) % 1000 - FIRST_CURVED_TYPE;
    return curved < 0 || curved >= CURVED_TYPES.size()
        ? null
        : "cannot read a %s here; convert it to lines, or to GML, where arcs are kept"
            .formatted(CURVED_TYPES.get(curved));
  }

  /**
   * A library's geometry as {@link GeometryBuilder} would have built it: checked, and in x, y, z.
   */
  public static Geometry adopt(Geometry geometry, Warnings warnings) {
    GeometryBuilder.requireWithinLimit(geometry.getNumPoints());
    return new GeometryEditor(GeometryBuilder.FACTORY)
        .edit(
            geometry,
            new GeometryEditor.CoordinateSequenceOperation() {
              @Override
              public CoordinateSequence edit(CoordinateSequence vertices, Geometry owner) {
                double[] xyz = new double[3 * vertices.size()];
                for (int i = 0; i < vertices.size(); i++) {
                  xyz[3 * i] = vertices.getX(i);
                  xyz[3 * i + 1] = vertices.getY(i);
                  xyz[3 * i + 2] = vertices.getZ(i);
                }
                if (xyz.length > 0 && !Double.isNaN(vertices.getM(0))) {
                  warnings.add(GeometryBuilder.MEASURES_DROPPED);
                }
                return GeometryBuilder.sequence(xyz);
              }
            });
  }
}
