package org.geocache.etl.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geocache.AtomicFile;
import org.geocache.answer.Spreadsheets;
import org.geocache.column.Column;
import org.geocache.etl.extract.csv.CsvTypes;
import org.geocache.gml.Wkt;
import org.locationtech.jts.geom.Geometry;

/**
 * Writes RFC 4180 CSV. In an archive, GDAL's {@code .csvt} has the types and a {@code .prj} the
 * CRS.
 */
final class CsvWriter {
  private final Table table;
  private final Export export;
  private final boolean withWkt;
  private final Heights heights = new Heights();
  private long guarded;

  CsvWriter(Table table) {
    this.table = table;
    export = table.export();
    withWkt = !table.geometryTypes().isEmpty() || table.columns().isEmpty();
  }

  void write() throws IOException {
    if (export.output.zipped()) {
      Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
      files.put(".csv", this::writeRows);
      files.put(
          ".csvt",
          Archive.text(
              CsvTypes.text(withWkt, table.columns().stream().map(Column::type).toList())));
      String prj = table.prj();
      if (prj != null) {
        files.put(".prj", Archive.text(prj));
      }
      Archive.write(table, files);
    } else {
      writeRows(export.out);
    }
    heights.report(export);
    if (guarded > 0) {
      export.warn(Spreadsheets.notice(guarded) + Spreadsheets.REMEDY);
    }
  }

  private void writeRows(OutputStream out) throws IOException {
    OutputStream csv = new BufferedOutputStream(out, 1 << 15);
    List<String> cells = new ArrayList<>();
    UniqueNames names = new UniqueNames(table.columns().stream().map(Column::name).toList());
    for (Column column : table.columns()) {
      String name = column.name();
      cells.add(cell(withWkt && name.equalsIgnoreCase("WKT") ? names.take(name + "_text") : name));
    }
    csv.write(line("WKT", cells).getBytes(UTF_8));
    table.read(
        row -> {
          Collections.fill(cells, "");
          row.values.forEach((column, value) -> cells.set(column, cell(value)));
          Geometry geometry = row.geometry();
          if (geometry != null) {
            heights.fill(geometry);
          }
          csv.write(
              line(geometry == null ? "" : '"' + Wkt.write(geometry) + '"', cells).getBytes(UTF_8));
        });
    csv.flush();
  }

  /** With no field the line still has a comma, or GDAL would take the file for something else. */
  private String line(String geometry, List<String> cells) {
    return (withWkt ? geometry + "," : "") + String.join(",", cells) + "\n";
  }

  private String cell(String value) {
    boolean runs = !export.output.exact() && Spreadsheets.wouldRun(value);
    guarded += runs ? 1 : 0;
    boolean plain = !value.isEmpty() && value.strip().length() == value.length();
    for (int i = 0; plain && i < value.length(); i++) {
      plain = ",;\t\"\r\n".indexOf(value.charAt(i)) < 0;
    }
    String text = runs ? "'" + value : value;
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
