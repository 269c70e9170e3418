package org.geocache.answer;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.geocache.GeoCacheException;
import org.jspecify.annotations.Nullable;

/** Chooses a file's format, so that it is never another than the one that its ending names. */
public final class FileEndings {
  /** Formats that are not written here, but that a query could spell out itself. */
  private static final Set<String> OTHER_TEXT =
      words(
          """
          kml gpx osm dxf dxb htm html xhtml xsd gfs vrt sld qml rss atom georss jml topojson geojsonl
          geojsons geojsonseq jsonl ndjson ndgeojson jsonfg cityjson czml esrijson tsv psv wkt ewkt sql
          yaml yml toml md tex rtf ps eps mif mid gmt xyz asc obj ply stl ifc gltf dae xtf itf sos e00
          bna gxt ttl rdf prj cpg csvt
          """);

  private static final Set<String> OTHER_BINARY =
      words(
          """
          kmz dwg dgn fgb parquet geoparquet arrow arrows feather ipc orc avro xls xlsx xlsm xlsb ods
          doc docx odt ppt pptx pdf jpg jpeg jp2 jxl gif tif tiff geotiff webp avif heic bmp ico emf wmf
          svgz sqlite sqlite3 spatialite db duckdb gdb mdb accdb tab mbtiles pmtiles mvt pbf o5m wkb twkb
          dbf shx qgs qgz nc hdf h5 las laz glb rds pkl gz tgz bz2 xz zst 7z rar tar
          """);

  private FileEndings() {}

  /**
   * The format for a file.
   *
   * @param asked the format that the user named, if any
   * @param offered the formats to choose from; the first is for an ending that names none
   * @throws GeoCacheException if the ending names another format
   */
  public static OutputFormat formatOf(
      Path file, @Nullable OutputFormat asked, List<OutputFormat> offered) {
    String ending = endingOf(file);
    OutputFormat named = OutputFormat.ofEnding(ending);
    boolean text = named == null ? OTHER_TEXT.contains(ending) : !named.isBinary();
    if (named == null && !text && !OTHER_BINARY.contains(ending)) {
      return asked == null ? offered.get(0) : asked;
    }
    if (asked == null && named != null && offered.contains(named)) {
      return named;
    }
    OutputFormat format = asked == null ? offered.get(0) : asked;
    if (format == named
        || (format == OutputFormat.GML && named == OutputFormat.XML)
        || (asked == OutputFormat.CSV && ending.equals("zip"))
        || (asked == OutputFormat.XML && text)) {
      return format;
    }
    String refusal =
        named != null && offered.contains(named)
            ? "the ending .%s means %s, but the format is %s"
                .formatted(ending, named.title(), format.title())
            : "cannot write .%s files; the endings are %s"
                .formatted(
                    ending,
                    offered.stream()
                        .map(each -> "." + each.ending())
                        .collect(Collectors.joining(", ")));
    boolean buildable = text && offered.contains(OutputFormat.XML) && named == null;
    throw new GeoCacheException(
        GeoCacheException.Kind.INPUT,
        file
            + ": "
            + refusal
            + (buildable ? "; --format xml writes what the query itself builds" : ""));
  }

  /** What follows the last dot of the name, in lower case. */
  static String endingOf(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+"));
  }
}
