package org.geocache.etl.export;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.column.Numerals;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Decimals;

/** Writes the dBASE III table of a shapefile, in UTF-8, with each field as wide as its values. */
final class DbfWriter {
  private static final int MAX_NAME_BYTES = 10;
  private static final int MAX_VALUE_BYTES = 254;
  private static final int MAX_RECORD_BYTES = 65_535;

  /** What the header's length of 16 bits allows, and what dBASE itself does. */
  private static final int MAX_FIELDS = 2046;

  private static final int MAX_PORTABLE_FIELDS = 255;

  /** GDAL takes a narrower whole number for one of 32 bits. */
  private static final int MIN_LONG_WIDTH = 10;

  private static final int MAX_DECIMALS = 15;
  private static final int DESCRIPTOR_BYTES = 32;

  private final Export export;
  private final List<Column> columns;
  private final int[] widths;
  private final int[] decimals;
  private final Losses cut = new Losses();
  private final Losses padded = new Losses();
  private final Losses notFinite = new Losses();

  /** Readers need a field, so a table without any gets the rows' numbers. */
  private final boolean numbered;

  private List<String> names = List.of();
  private int recordBytes;

  DbfWriter(Table table) {
    export = table.export();
    numbered = table.columns().isEmpty();
    columns = numbered ? List.of(new Column("FID", ColumnType.LONG)) : table.columns();
    if (columns.size() > MAX_FIELDS) {
      throw SourceFaults.overLimit(
          "there are %s fields, and a shapefile's limit is %s; write a GeoPackage"
              .formatted(columns.size(), MAX_FIELDS));
    }
    widths = new int[columns.size()];
    decimals = new int[columns.size()];
  }

  void measure(TableRow row) {
    row.values.forEach(
        (at, value) -> {
          Column column = columns.get(at);
          String text = spelled(column.type(), value);
          int width = text.getBytes(UTF_8).length;
          widths[at] = Math.max(widths[at], width);
          if (column.type() == ColumnType.REAL && text.isEmpty()) {
            notFinite.add(column.name(), row.number);
          } else if (column.type() == ColumnType.REAL) {
            int point = text.indexOf('.');
            decimals[at] = Math.max(decimals[at], point < 0 ? 0 : text.length() - point - 1);
          } else if (letter(column.type()) == 'C' && !text.equals(value)) {
            cut.add(column.name(), row.number);
          } else if (value.startsWith(" ") || value.endsWith(" ")) {
            padded.add(column.name(), row.number);
          }
        });
  }

  /** Settles the names and widths once all rows are measured, and warns of what will be lost. */
  void decide() {
    List<String> asText = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      ColumnType type = columns.get(i).type();
      decimals[i] = type == ColumnType.REAL ? Math.min(MAX_DECIMALS, Math.max(1, decimals[i])) : 0;
      int least =
          switch (type) {
            case INTEGER -> MIN_LONG_WIDTH - 1;
            case LONG -> MIN_LONG_WIDTH;
            case REAL -> Math.min(MAX_VALUE_BYTES, widths[i] + decimals[i] + 2);
            case DATE -> 8;
            default -> 1;
          };
      widths[i] = Math.max(widths[i], least);
      if (letter(type) == 'C' && type != ColumnType.TEXT) {
        asText.add(columns.get(i).name() + " (" + type + ")");
      }
    }
    recordBytes = 1 + Arrays.stream(widths).sum();
    if (recordBytes > MAX_RECORD_BYTES) {
      throw SourceFaults.overLimit(
          "a record needs %s bytes, and a shapefile's limit is %s; write a GeoPackage"
              .formatted(recordBytes, MAX_RECORD_BYTES));
    }
    names = new UniqueNames(MAX_NAME_BYTES).takeAll(columns);
    List<String> changes = UniqueNames.changes(columns, names);
    if (!changes.isEmpty()) {
      export.warn(
          "a shapefile's field names have 10 bytes and no letter case, so it has "
              + String.join(", ", changes));
    }
    if (!asText.isEmpty()) {
      export.warn("a shapefile has no type for " + Losses.list(asText) + ", so text is written");
    }
    if (columns.size() > MAX_PORTABLE_FIELDS) {
      export.warn(
          "the shapefile has %s fields, and some programs read only %s"
              .formatted(columns.size(), MAX_PORTABLE_FIELDS));
    }
    cut.report(export, "cut to a shapefile's limit of 254 bytes; a GeoPackage has no such limit");
    padded.report(export, "written with outer spaces, which readers of a shapefile drop");
    notFinite.report(export, "not finite, which a shapefile cannot hold; null is written");
  }

  long bytes(long records) {
    return headerBytes() + records * recordBytes + 1;
  }

  void start(long records, OutputStream out) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(headerBytes()).order(LITTLE_ENDIAN);
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    header
        .put((byte) 3)
        .put((byte) (today.getYear() - 1900))
        .put((byte) today.getMonthValue())
        .put((byte) today.getDayOfMonth());
    header.putInt((int) records).putShort((short) headerBytes()).putShort((short) recordBytes);
    for (int i = 0; i < widths.length; i++) {
      int at = DESCRIPTOR_BYTES * (i + 1);
      header
          .put(at, names.get(i).getBytes(UTF_8))
          .put(at + 11, (byte) letter(columns.get(i).type()));
      header.put(at + 16, (byte) widths[i]).put(at + 17, (byte) decimals[i]);
    }
    out.write(header.put(headerBytes() - 1, (byte) '\r').array());
  }

  void write(TableRow row, OutputStream out) throws IOException {
    byte[] record = new byte[recordBytes];
    Arrays.fill(record, (byte) ' ');
    for (int i = 0, at = 1; i < widths.length; at += widths[i++]) {
      ColumnType type = columns.get(i).type();
      String value = numbered ? Long.toString(row.number) : row.values.get(i);
      byte[] bytes = (value == null ? absent(type) : spelled(type, value)).getBytes(UTF_8);
      System.arraycopy(
          bytes, 0, record, type.isNumeric() ? at + widths[i] - bytes.length : at, bytes.length);
    }
    out.write(record);
  }

  void end(OutputStream out) throws IOException {
    out.write(0x1A);
  }

  private int headerBytes() {
    return DESCRIPTOR_BYTES * (columns.size() + 1) + 1;
  }

  /** GDAL takes a blank date or flag for a value. */
  private static String absent(ColumnType type) {
    return type == ColumnType.DATE ? "00000000" : type == ColumnType.BOOLEAN ? "?" : "";
  }

  private static String spelled(ColumnType type, String value) {
    return switch (type) {
      case BOOLEAN -> value.equals("true") ? "T" : "F";
      case DATE -> value.replace("-", "");
      case REAL -> {
        String number =
            value.length() > MAX_VALUE_BYTES ? Decimals.format(Numerals.toDouble(value)) : value;
        yield Numerals.isNotFinite(number) ? "" : number;
      }
      default -> UniqueNames.cut(value, MAX_VALUE_BYTES);
    };
  }

  private static char letter(ColumnType type) {
    return type.isNumeric()
        ? 'N'
        : type == ColumnType.DATE ? 'D' : type == ColumnType.BOOLEAN ? 'L' : 'C';
  }
}
