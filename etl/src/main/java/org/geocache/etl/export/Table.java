package org.geocache.etl.export;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.crs.Crs;
import org.jspecify.annotations.Nullable;

/**
 * Features as rows, ready for a format. Every value is of its column's type.
 *
 * @param geometryTypes JTS's names of those that occur
 * @param fractional the columns in which some value is a number that is no integer
 * @param typeColumn the column that has each feature's type, or -1
 */
record Table(
    Export export,
    List<Column> columns,
    @Nullable String crs,
    Set<String> geometryTypes,
    BitSet fractional,
    RowSpool spool,
    int typeColumn) {

  /**
   * Reads the rows, as often as a format needs to. An empty element is a null unless it is text.
   */
  void read(RowSpool.Reader reader) throws IOException {
    spool.read(
        typeColumn,
        row -> {
          row.values
              .entrySet()
              .removeIf(value -> value.getValue().isEmpty() && !mayBeEmpty(value.getKey()));
          reader.accept(row);
        });
  }

  private boolean mayBeEmpty(int column) {
    ColumnType type = columns.get(column).type();
    return type == ColumnType.TEXT || type == ColumnType.BINARY;
  }

  String name() {
    return export.output.name();
  }

  /** The CRS as a {@code .prj} has it; null, with a warning if there is a CRS, if it cannot. */
  @Nullable String prj() {
    String definition = crs == null ? null : Crs.esriWkt(crs);
    if (crs != null && definition == null) {
      export.warn(
          "no .prj can describe " + crs + ", so none is written; --to-crs gives another CRS");
    }
    return definition;
  }
}
