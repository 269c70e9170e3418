package org.geocache.etl.extract;

import java.util.List;
import java.util.StringJoiner;
import org.geocache.column.Column;
import org.geocache.gml.Wkt;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A record of a table.
 *
 * @param columns one whose type is unknown gets it from its values
 * @param values one for each column; null where there is none
 * @param crs the geometry's CRS as the source gives it: a name, or a WKT definition
 * @param closedRing whether a ring was open in the source, and was closed to make the geometry
 * @param fault why the record is bad, if it is
 */
public record Row(
    String place,
    List<Column> columns,
    List<@Nullable String> values,
    @Nullable Geometry geometry,
    @Nullable String crs,
    boolean closedRing,
    @Nullable String fault) {

  public static Row bad(
      String place, List<Column> columns, List<@Nullable String> values, String fault) {
    return new Row(place, columns, values, null, null, false, fault);
  }

  /** The record as a rejects file shows it. */
  public String describe() {
    StringJoiner text = new StringJoiner("; ");
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i) != null) {
        text.add((i < columns.size() ? columns.get(i).name() + "=" : "") + values.get(i));
      }
    }
    return (geometry == null ? text : text.add(Wkt.write(geometry))).toString();
  }
}
