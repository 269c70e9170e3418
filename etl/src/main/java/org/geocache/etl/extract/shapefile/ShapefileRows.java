package org.geocache.etl.extract.shapefile;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.geocache.etl.job.SourceFaults.bad;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.column.Column;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.GeometryBuilder;
import org.geocache.etl.extract.Row;
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.extract.TextReader;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.GmlReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The records of a shapefile with their attributes. An edited file may have gaps or moved records,
 * so the {@code .shx} is followed where there is one.
 */
public final class ShapefileRows implements Extraction.Rows {
  private static final int HEADER = 100;
  private static final long MAX_RECORD_BYTES = 36L * GmlReader.MAX_VERTICES;
  private static final int MAX_REWINDS_IN_ARCHIVE = 200;

  private final SourceFile entry;
  private final Extraction.Log log;
  private InputStream shp;
  private @Nullable InputStream shx;
  private @Nullable DbfFile dbf;
  private @Nullable String crs;
  private long position;
  private long end;
  private long indexed;
  private int rewinds;
  private long record;

  private ShapefileRows(SourceFile entry, Extraction.Log log) throws IOException {
    this.entry = entry;
    this.log = log;
    shp = entry.open(log);
  }

  public static ShapefileRows open(SourceFile entry, LoadOptions options, Extraction.Log log)
      throws IOException {
    ShapefileRows rows = new ShapefileRows(entry, log);
    try {
      rows.readHeaders(options);
      return rows;
    } catch (IOException | RuntimeException e) {
      rows.close();
      throw e;
    }
  }

  private void readHeaders(LoadOptions options) throws IOException {
    end = 2 * Integer.toUnsignedLong(read(HEADER).getInt(24));
    SourceFile index = entry.sibling("shx");
    if (index != null) {
      shx = index.open();
      byte[] header = shx.readNBytes(HEADER);
      if (header.length < HEADER) {
        throw damagedIndex();
      }
      indexed = (2 * Integer.toUnsignedLong(ByteBuffer.wrap(header).getInt(24)) - HEADER) / 8;
    }
    SourceFile table = entry.sibling("dbf");
    if (table == null) {
      log.warnings.add("there is no " + entry.stem() + ".dbf, so the features have no fields");
    } else {
      dbf = DbfFile.open(table, options.encoding(), log.warnings);
    }
    SourceFile projection = entry.sibling("prj");
    String definition = projection == null ? "" : TextReader.readAll(projection).strip();
    crs = definition.isEmpty() ? null : definition;
  }

  @Override
  public List<Column> fields() {
    return dbf == null ? List.of() : dbf.columns();
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (shx == null ? position < end : record < indexed) {
      String place = "record " + ++record;
      ByteBuffer shape = nextShape();
      if (dbf != null && !dbf.advance()) {
        continue;
      }
      List<@Nullable String> values = List.of();
      try {
        values = dbf == null ? values : dbf.values();
        GeometryBuilder shapes = new GeometryBuilder();
        Geometry geometry = new ShapeRecord(shape, shapes, log.warnings).geometry();
        return new Row(place, fields(), values, geometry, crs, shapes.closedRing(), null);
      } catch (GeoCacheException e) {
        return Row.bad(place, fields(), values, e.getMessage());
      }
    }
    if (dbf != null && dbf.records() != record) {
      throw bad("it has " + record + " shapes, but its .dbf has " + dbf.records() + " records");
    }
    return null;
  }

  private ByteBuffer nextShape() throws IOException {
    if (shx != null) {
      byte[] item = shx.readNBytes(8);
      if (item.length < 8) {
        throw damagedIndex();
      }
      long offset = 2 * Integer.toUnsignedLong(ByteBuffer.wrap(item).getInt());
      if (offset == 0) {
        return ByteBuffer.allocate(4); // a shape that was never written
      }
      seek(offset);
    }
    long length = 2 * Integer.toUnsignedLong(read(8).getInt(4));
    if (length > MAX_RECORD_BYTES) {
      throw SourceFaults.overLimit(
          "record %d: its length is damaged, or it has more than the limit of %d vertices"
              .formatted(record, GmlReader.MAX_VERTICES));
    }
    return read((int) length).order(LITTLE_ENDIAN);
  }

  private void seek(long offset) throws IOException {
    if (offset < position) {
      if (entry.member() != null && ++rewinds > MAX_REWINDS_IN_ARCHIVE) {
        throw bad("its records are out of order; unpack the archive first");
      }
      shp.close();
      shp = entry.open(log);
      position = 0;
    }
    try {
      shp.skipNBytes(offset - position);
    } catch (EOFException e) {
      throw cutShort();
    }
    position = offset;
  }

  private ByteBuffer read(int length) throws IOException {
    byte[] bytes = shp.readNBytes(length);
    if (bytes.length < length) {
      throw cutShort();
    }
    position += length;
    return ByteBuffer.wrap(bytes);
  }

  private GeoCacheException cutShort() {
    return bad((record == 0 ? "the header" : "record " + record) + ": the file is cut short");
  }

  private GeoCacheException damagedIndex() {
    return bad(entry.stem() + ".shx is cut short; the shapefile loads without it");
  }

  @Override
  public void close() throws IOException {
    try (InputStream shapes = shp;
        InputStream index = shx) {
      if (dbf != null) {
        dbf.close();
      }
    }
  }
}
