package org.geocache.etl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.geocache.etl.job.SourceFaults.bad;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.geocache.etl.extract.ExtractStream;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.Extractor;
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.extract.TextReader;
import org.geocache.etl.extract.csv.CsvRows;
import org.geocache.etl.extract.geojson.GeoJsonRows;
import org.geocache.etl.extract.geopackage.GeoPackageRows;
import org.geocache.etl.extract.shapefile.ShapefileRows;
import org.geocache.etl.job.Encodings;
import org.geocache.etl.job.LoadOptions;

/** Tells a file's format: by its first bytes where they decide, and else by its extension. */
final class FormatDetection {
  private static final String SHAPEFILE_CODE = "\0\0'\n";

  private FormatDetection() {}

  static List<Extractor> extractors(
      SourceFile entry, String name, String layer, LoadOptions options) throws IOException {
    byte[] head = entry.head(4096);
    String bytes = new String(head, ISO_8859_1);
    if (head.length == 0) {
      throw bad("the file is empty");
    }
    if (bytes.startsWith(ExtractStream.MAGIC)) {
      return List.of(extracted(entry));
    }
    if (bytes.startsWith("SQLite format 3\0")) {
      return GeoPackageRows.extractors(entry, name, layer, options);
    }
    String extension = entry.extension();
    if (bytes.startsWith(SHAPEFILE_CODE) && !extension.matches("shx|sbn|sbx")) {
      return List.of(new Extractor(name, layer, log -> ShapefileRows.open(entry, options, log)));
    }
    switch (extension) {
      case "shp" -> throw bad("this is not a shapefile: its first bytes are wrong");
      case "gpkg" -> throw bad("this is not a GeoPackage: its first bytes are wrong");
      case "shx", "dbf", "prj", "cpg", "sbn", "sbx" ->
          throw bad("this is part of a shapefile; load " + entry.stem() + ".shp");
      default -> {}
    }
    Charset evident = Encodings.evident(head);
    String text = new String(head, evident == null ? ISO_8859_1 : evident);
    if (text.indexOf('\0') >= 0 && text.chars().filter(c -> c < '\t').count() > 8) {
      throw unknown();
    }
    return List.of(new Extractor(name, layer, opener(entry, text.replace("\uFEFF", ""), options)));
  }

  private static Extractor.Opener opener(SourceFile entry, String head, LoadOptions options) {
    String extension = entry.extension();
    String start = head.stripLeading();
    if (start.startsWith("<") || extension.matches("gml|xml")) {
      return log -> new Extraction.Markup(TextReader.open(entry, options, log));
    }
    if (start.startsWith("{") || extension.contains("json")) {
      return log -> new GeoJsonRows(entry, options, log);
    }
    if (extension.matches("csv|tsv|tab|psv|txt|dat|")) {
      return log -> new CsvRows(entry, options, log);
    }
    throw unknown();
  }

  private static Extractor extracted(SourceFile entry) throws IOException {
    ExtractStream.Header header;
    try (InputStream in = entry.open()) {
      header = ExtractStream.header(in);
    }
    return new Extractor(
        header.name(),
        header.layer(),
        log -> {
          InputStream in = entry.open(log);
          return ExtractStream.open(ExtractStream.header(in), in, log);
        });
  }

  private static RuntimeException unknown() {
    return bad("this is not GML, a shapefile, GeoJSON, a GeoPackage or CSV");
  }
}
