package org.geocache.etl.export;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.SortedMap;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.column.Numerals;
import org.geocache.gml.IsoWkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.sqlite.SQLiteConfig;

/**
 * Writes a GeoPackage of one table. SQLite needs a file, so a temporary one is filled and copied.
 */
final class GeoPackageWriter {
  /** SQLite's usual builds open no table of more than 2,000 columns. */
  private static final int MAX_FIELDS = 1_990;

  private static final int BATCH_ROWS = 500;
  private static final int MAX_BATCH_BYTES = 1 << 20;

  private static final int LITTLE_ENDIAN_FLAG = 1;
  private static final int ENVELOPE_FLAG = 1 << 1;
  private static final int EMPTY_FLAG = 1 << 4;

  private final Table table;
  private final Export export;
  private final List<Column> fields = new ArrayList<>();
  private final int ownColumns;
  private final GeoPackageSchema schema;
  private final Heights heights = new Heights();
  private final Losses notNumbers = new Losses();
  private final Losses rounded = new Losses();
  private final Envelope extent = new Envelope();
  private boolean anyHeights;
  private boolean anyFlat;
  private long batchBytes;

  GeoPackageWriter(Table table) {
    this.table = table;
    export = table.export();
    ownColumns = Math.min(MAX_FIELDS, table.columns().size());
    UniqueNames unique = new UniqueNames(List.of());
    List<String> names = unique.takeAll(table.columns().subList(0, ownColumns));
    for (int i = 0; i < ownColumns; i++) {
      fields.add(table.columns().get(i).named(names.get(i)));
    }
    List<String> changes = UniqueNames.changes(table.columns(), names);
    if (!changes.isEmpty()) {
      export.warn(
          "a GeoPackage's names must differ in more than letter case, so it has "
              + Losses.list(changes));
    }
    if (ownColumns < table.columns().size()) {
      fields.add(new Column(unique.take("other_fields"), ColumnType.JSON));
      export.warn(
          "a GeoPackage has room for %s columns; the other %s are in %s, as JSON"
              .formatted(
                  MAX_FIELDS, table.columns().size() - ownColumns, fields.get(ownColumns).name()));
    }
    schema = new GeoPackageSchema(table, unique.take("fid"), unique.take("geom"), fields);
  }

  void write() throws IOException {
    Path file = Files.createTempFile("geocache", ".gpkg");
    // Ctrl-C ends the program without reaching the end of this method.
    file.toFile().deleteOnExit();
    try {
      SQLiteConfig config = new SQLiteConfig();
      config.setJournalMode(SQLiteConfig.JournalMode.OFF);
      config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
      config.setCacheSize(-32_000);
      try (Connection database = config.createConnection("jdbc:sqlite:" + file.toUri())) {
        database.setAutoCommit(false);
        schema.create(database);
        insertRows(database);
        schema.complete(database, extent, anyHeights, anyFlat);
        database.commit();
      }
      Files.copy(file, export.out);
    } catch (SQLException e) {
      throw failure(e);
    } finally {
      Files.deleteIfExists(file);
    }
    heights.report(export);
    notNumbers.report(export, "NaN, which a GeoPackage stores as null");
    rounded.report(export, "rounded to the 64 bits of a GeoPackage's real numbers");
  }

  private void insertRows(Connection database) throws SQLException, IOException {
    try (PreparedStatement rows = database.prepareStatement(schema.insertRow());
        PreparedStatement boxes =
            schema.isSpatial() ? database.prepareStatement(schema.insertBox()) : null) {
      table.read(
          row -> {
            try {
              add(row, rows, boxes);
              if (row.number % BATCH_ROWS == 0
                  || batchBytes > MAX_BATCH_BYTES
                  || row.number == table.spool().size()) {
                batchBytes = 0;
                rows.executeBatch();
                if (boxes != null) {
                  boxes.executeBatch();
                }
              }
            } catch (SQLException e) {
              throw failure(e);
            }
          });
    }
  }

  private void add(TableRow row, PreparedStatement rows, @Nullable PreparedStatement boxes)
      throws SQLException {
    int parameter = 1;
    rows.setLong(parameter++, row.number);
    if (boxes != null) {
      Geometry geometry = row.geometry();
      rows.setBytes(parameter++, geometry == null ? null : blob(geometry));
      if (geometry != null && !geometry.isEmpty()) {
        Envelope box = geometry.getEnvelopeInternal();
        extent.expandToInclude(box);
        boxes.setLong(1, row.number);
        boxes.setDouble(2, box.getMinX());
        boxes.setDouble(3, box.getMaxX());
        boxes.setDouble(4, box.getMinY());
        boxes.setDouble(5, box.getMaxY());
        boxes.addBatch();
      }
    }
    for (int i = 0; i < fields.size(); i++) {
      String value = i < ownColumns ? row.values.get(i) : otherFields(row);
      batchBytes += value == null ? 0 : value.length();
      rows.setObject(parameter++, value == null ? null : typed(value, fields.get(i), row));
    }
    rows.addBatch();
  }

  private @Nullable Object typed(String value, Column column, TableRow row) {
    return switch (column.type()) {
      case BOOLEAN -> value.equals("true") ? 1 : 0;
      case INTEGER, LONG -> Long.valueOf(value);
      case REAL -> {
        if (value.equals("NaN")) {
          notNumbers.add(column.name(), row.number);
          yield null;
        }
        if (!Numerals.isNotFinite(value) && !Numerals.fitsDouble(value)) {
          rounded.add(column.name(), row.number);
        }
        yield Numerals.toDouble(value);
      }
      case BINARY -> Base64.getDecoder().decode(value);
      default -> value;
    };
  }

  private @Nullable String otherFields(TableRow row) {
    SortedMap<Integer, String> others = row.values.tailMap(ownColumns);
    if (others.isEmpty()) {
      return null;
    }
    StringBuilder json = new StringBuilder();
    JsonStringEncoder encoder = JsonStringEncoder.getInstance();
    others.forEach(
        (column, value) -> {
          encoder.quoteAsString(
              table.columns().get(column).name(), json.append(json.isEmpty() ? "{\"" : "\",\""));
          encoder.quoteAsString(value, json.append("\":\""));
        });
    return json.append("\"}").toString();
  }

  /** "GP", a version, flags, the CRS, an envelope unless it would be the point itself, and WKB. */
  private byte[] blob(Geometry geometry) {
    boolean raised = heights.fill(geometry);
    anyHeights |= raised;
    anyFlat |= !raised;
    byte[] wkb = IsoWkb.write(geometry);
    boolean boxed = !geometry.isEmpty() && !(geometry instanceof Point);
    ByteBuffer blob = ByteBuffer.allocate(8 + (boxed ? 32 : 0) + wkb.length).order(LITTLE_ENDIAN);
    int flags =
        LITTLE_ENDIAN_FLAG | (boxed ? ENVELOPE_FLAG : 0) | (geometry.isEmpty() ? EMPTY_FLAG : 0);
    blob.put((byte) 'G').put((byte) 'P').put((byte) 0).put((byte) flags).putInt(schema.srsId());
    if (boxed) {
      Envelope box = geometry.getEnvelopeInternal();
      blob.putDouble(box.getMinX())
          .putDouble(box.getMaxX())
          .putDouble(box.getMinY())
          .putDouble(box.getMaxY());
    }
    batchBytes += blob.capacity();
    return blob.put(wkb).array();
  }

  private static IOException failure(SQLException e) {
    return new IOException(
        "cannot write the GeoPackage in the folder for temporary files: " + e.getMessage(), e);
  }
}
