package org.geocache.etl.extract.csv;

import static org.geocache.etl.job.SourceFaults.bad;
import static org.geocache.etl.job.SourceFaults.quote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.geocache.GeoCacheException;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.crs.Crs;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.GeometryBuilder;
import org.geocache.etl.extract.Row;
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.extract.TextReader;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.extract.Wkb;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.geocache.gml.Referenced;
import org.geocache.gml.Wkt;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The rows of a CSV file. An empty cell is a null, and an empty row is no row. */
public final class CsvRows implements Extraction.Rows {
  private final CsvLayout layout;
  private final DecimalMarks marks;
  private final Records records;
  private final List<Column> names = new ArrayList<>();
  private final List<ColumnType> types;
  private final @Nullable String crs;
  private final boolean checksDegrees;
  private final Warnings warnings;

  public CsvRows(SourceFile entry, LoadOptions options, Extraction.Log log) throws IOException {
    warnings = log.warnings;
    try (TextReader text = TextReader.open(entry, options, new Extraction.Log())) {
      layout = CsvLayout.find(text, options);
    }
    types = CsvTypes.beside(entry, layout.header().size(), warnings);
    marks = new DecimalMarks(layout, options.decimalMark(), types);
    try (Records all =
        new Records(TextReader.open(entry, options, new Extraction.Log()), layout, false)) {
      for (List<String> record = all.next(); record != null; record = all.next()) {
        if (record.size() >= layout.header().size() && !isHeader(record)) {
          marks.see(record);
        }
      }
      if (all.titles > 0) {
        warnings.add(
            all.titles + (all.titles == 1 ? " line" : " lines") + " above the header left out");
      }
    }
    marks.decide(warnings);
    for (int i = 0; i < layout.header().size(); i++) {
      if (!layout.isGeometry(i)) {
        String name = layout.header().get(i);
        names.add(new Column(name.isEmpty() ? "field_" + (i + 1) : name, typeOf(i)));
      }
    }
    SourceFile projection = entry.sibling("prj");
    // The .prj of a shapefile of the same name says nothing of this file.
    if (projection != null && entry.sibling("shp") == null) {
      crs = TextReader.readAll(projection).strip();
    } else {
      crs = layout.degrees() && options.get(Setting.CRS) == null ? Crs.WGS84 : null;
    }
    checksDegrees = Crs.WGS84.equals(crs);
    records = new Records(TextReader.open(entry, options, log), layout, !types.isEmpty());
  }

  /** A cell without the spaces around it, those that do not break and have no width included. */
  public static String trimmed(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }

  @Override
  public List<Column> fields() {
    return names;
  }

  @Override
  public @Nullable Row next() throws IOException {
    List<String> cells = records.next();
    while (cells != null && isHeader(cells)) {
      warnings.add(
          "repeated headers", "line " + records.line + ": the header is repeated; skipped");
      cells = records.next();
    }
    if (cells == null) {
      return null;
    }
    String place = "line " + records.line;
    try {
      return row(place, cells);
    } catch (GeoCacheException e) {
      List<Column> all =
          layout.header().stream().map(name -> new Column(name, ColumnType.TEXT)).toList();
      return Row.bad(place, all, new ArrayList<>(cells), e.getMessage());
    }
  }

  private boolean isHeader(List<String> cells) {
    List<String> header = layout.header();
    boolean same = cells.size() >= header.size() && header.size() > 1;
    for (int i = 0; same && i < header.size(); i++) {
      same = trimmed(cells.get(i)).equals(header.get(i));
    }
    return same;
  }

  private Row row(String place, List<String> cells) {
    int width = layout.header().size();
    if (cells.size() < width || !CsvLayout.isBlank(cells.subList(width, cells.size()))) {
      throw bad("it has " + cells.size() + " fields, but the header has " + width);
    }
    List<@Nullable String> values = new ArrayList<>(names.size());
    for (int i = 0; i < width; i++) {
      if (!layout.isGeometry(i)) {
        values.add(value(i, cells.get(i)));
      }
    }
    String text = layout.wkt() < 0 ? "" : trimmed(cells.get(layout.wkt()));
    if (text.isEmpty()) {
      double[] xyz = layout.x() < 0 ? null : position(cells);
      return new Row(
          place,
          names,
          values,
          xyz == null ? null : new GeometryBuilder().point(xyz),
          crs,
          false,
          null);
    }
    Referenced read;
    boolean closed = false;
    try {
      read = Wkb.readHexOrWkt(text);
    } catch (GeoCacheException e) {
      if (!e.getMessage().contains("closed linestring")) {
        throw e;
      }
      read = Wkt.read(text, true);
      closed = true;
    }
    Geometry geometry = Wkb.adopt(read.geometry(), warnings);
    return new Row(
        place, names, values, geometry, read.crs() == null ? crs : read.crs(), closed, null);
  }

  private ColumnType typeOf(int column) {
    return types.isEmpty() ? ColumnType.UNKNOWN : types.get(column);
  }

  /**
   * Where the types are known, two quotes are an empty text, and GDAL's spellings are understood.
   */
  private @Nullable String value(int column, String cell) {
    ColumnType type = typeOf(column);
    if (cell.isEmpty()) {
      return (type == ColumnType.TEXT || type == ColumnType.BINARY) && records.isQuoted(column)
          ? ""
          : null;
    }
    return type == ColumnType.UNKNOWN || type.isNumeric()
        ? CsvTypes.regular(marks.field(column, cell), type)
        : CsvTypes.regular(cell, type);
  }

  private double @Nullable [] position(List<String> cells) {
    if (trimmed(cells.get(layout.x())).isEmpty() && trimmed(cells.get(layout.y())).isEmpty()) {
      return null;
    }
    boolean height = layout.z() >= 0 && !trimmed(cells.get(layout.z())).isEmpty();
    double[] xyz = {
      number(cells, layout.x()),
      number(cells, layout.y()),
      height ? number(cells, layout.z()) : Double.NaN
    };
    if (checksDegrees && (Math.abs(xyz[0]) > 360 || Math.abs(xyz[1]) > 90)) {
      throw bad(
          "%s and %s are no longitude and latitude; name another CRS with --crs"
              .formatted(cells.get(layout.x()), cells.get(layout.y())));
    }
    return xyz;
  }

  private double number(List<String> cells, int column) {
    double number = marks.coordinate(trimmed(cells.get(column)));
    if (Double.isNaN(number)) {
      throw bad(layout.header().get(column) + " is " + quote(cells.get(column)) + ", not a number");
    }
    return number;
  }

  @Override
  public void close() throws IOException {
    records.close();
  }

  /** The records below the header that are not blank. */
  private static final class Records implements AutoCloseable {
    private final TextReader text;
    private final CSVParser parser;
    private final Iterator<CSVRecord> iterator;
    private final long header;
    private final int width;
    private final boolean keepsEmptyRows;
    private @Nullable String[] current = {};
    long line;
    int titles;

    /** A typed file was written by a program, so a row of empty cells in it is a row of nulls. */
    Records(TextReader text, CsvLayout layout, boolean keepsEmptyRows) throws IOException {
      this.keepsEmptyRows = keepsEmptyRows;
      width = layout.header().size();
      this.text = text;
      parser = CsvLayout.parser(text, layout.separator());
      iterator = parser.iterator();
      header = layout.headerRecord();
    }

    /** Whether an empty cell of the current record had quotes. */
    boolean isQuoted(int column) {
      return current[column] != null;
    }

    @Nullable List<String> next() throws IOException {
      try {
        while (true) {
          line = parser.getCurrentLineNumber() + 1;
          text.startRecord();
          if (!iterator.hasNext()) {
            return null;
          }
          CSVRecord record = iterator.next();
          current = record.values();
          List<String> cells = new ArrayList<>(current.length);
          for (String cell : current) {
            cells.add(cell == null ? "" : cell);
          }
          boolean dosEnd = cells.size() == 1 && cells.get(0).equals("\u001A");
          if ((!CsvLayout.isBlank(cells) || (keepsEmptyRows && cells.size() == width)) && !dosEnd) {
            if (record.getRecordNumber() > header) {
              return cells;
            }
            titles += record.getRecordNumber() < header && !cells.get(0).startsWith("sep=") ? 1 : 0;
          }
        }
      } catch (UncheckedIOException e) {
        if (e.getCause() instanceof CSVException) {
          throw bad("line " + line + ": a quote is not closed, or text follows its end", e);
        }
        throw e;
      }
    }

    @Override
    public void close() throws IOException {
      parser.close();
    }
  }
}
