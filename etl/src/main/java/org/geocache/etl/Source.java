package org.geocache.etl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.geocache.etl.job.SourceFaults.bad;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.zip.ZipException;
import org.geocache.GeoCacheException;
import org.geocache.etl.extract.ExtractStream;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.Extractor;
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.extract.database.Database;
import org.geocache.etl.job.LoadListener;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.geocache.etl.job.SourceFaults;
import org.jspecify.annotations.Nullable;

/** What becomes one layer: a file, a table of a GeoPackage or database, or a query's rows. */
public final class Source {
  private static final Set<String> IN_ARCHIVES =
      Set.of("shp", "gml", "geojson", "geojsonl", "geojsons", "gpkg", "csv", "tsv");

  private final Extractor extractor;

  private Source(Extractor extractor) {
    this.extractor = extractor;
  }

  /**
   * The sources in a file: one, but for a zip archive or a GeoPackage that holds several. The
   * format is told from the content and the extension.
   */
  public static List<Source> files(Path file, LoadOptions options) throws IOException {
    if (!Files.isRegularFile(file)) {
      String cause =
          Files.isDirectory(file) ? "a folder; name the files in it" : "not a regular file";
      throw bad(file + ": " + (Files.exists(file) ? cause : "no such file"));
    }
    SourceFile entry = new SourceFile(file, null);
    try {
      boolean archive =
          new String(entry.head(2), ISO_8859_1).equals("PK") && !entry.extension().equals("csv");
      List<Extractor> found =
          archive
              ? inArchive(entry, options)
              : FormatDetection.extractors(entry, entry.name(), entry.stem(), options);
      return found.stream().map(Source::new).toList();
    } catch (GeoCacheException e) {
      throw SourceFaults.at(entry.name(), e);
    } catch (ZipException | EOFException e) {
      throw bad(entry.name() + ": the compressed data is cut short or damaged", e);
    }
  }

  /**
   * The rows that {@link Setting#TABLE}, {@link Setting#SQL} or {@link Setting#HQL} names.
   *
   * @param password asked only if the database wants one; it gives null if there is none
   */
  public static Source database(
      String jdbcUrl, LoadOptions options, Supplier<@Nullable String> password) {
    return new Source(new Database(jdbcUrl, options, password).extractor());
  }

  /** The source that {@link #extract} wrote. It can be loaded once, and closes the stream then. */
  public static Source extracted(InputStream extract) throws IOException {
    InputStream in = new BufferedInputStream(extract);
    ExtractStream.Header header = ExtractStream.header(in);
    return new Source(
        new Extractor(header.name(), header.layer(), log -> ExtractStream.open(in, log)));
  }

  /** The name that messages give it. It has no folder and no password in it. */
  public String name() {
    return extractor.name();
  }

  /** The layer that it becomes with these options. */
  public String layer(LoadOptions options) {
    String given = options.get(Setting.LAYER);
    return given == null ? extractor.layer() : given;
  }

  /**
   * Writes the source as one compressed stream, for a server to stage and load with the same result
   * as a load here. It does not close {@code out}.
   */
  public void extract(OutputStream out, LoadListener listener) throws IOException {
    Extraction.Log log = new Extraction.Log();
    try (Extraction extraction = open(log)) {
      ExtractStream.write(
          new ExtractStream.Header(name(), extractor.layer()), extraction, log, listener, out);
    } catch (GeoCacheException e) {
      throw SourceFaults.at(name(), e);
    }
  }

  Extraction open(Extraction.Log log) throws IOException {
    return extractor.opener().open(log);
  }

  private static List<Extractor> inArchive(SourceFile archive, LoadOptions options)
      throws IOException {
    List<SourceFile> all = SourceFile.inArchive(archive.file());
    List<SourceFile> members =
        all.stream().filter(e -> IN_ARCHIVES.contains(e.extension())).toList();
    if (all.stream().anyMatch(e -> e.name().equals("[Content_Types].xml"))) {
      throw bad("this is an Office document; save it as CSV");
    }
    if (members.isEmpty()) {
      members = all.stream().filter(e -> e.extension().matches("xml|json")).toList();
    }
    if (members.isEmpty()) {
      throw bad("the archive holds no shapefile, GML, GeoJSON, GeoPackage or CSV file");
    }
    String wanted = options.get(Setting.TABLE);
    List<Extractor> sources = new ArrayList<>();
    for (SourceFile member : members) {
      boolean named =
          member.stem().equalsIgnoreCase(wanted) || member.name().equalsIgnoreCase(wanted);
      if (wanted == null || named || member.extension().equals("gpkg")) {
        String layer = members.size() == 1 ? archive.stem() : member.stem();
        LoadOptions rest = named ? options.with(Setting.TABLE) : options;
        sources.addAll(
            FormatDetection.extractors(member, archive.name() + "/" + member.name(), layer, rest));
      }
    }
    if (sources.isEmpty()) {
      throw bad("it has no " + wanted + ", but " + members.stream().map(SourceFile::name).toList());
    }
    return sources;
  }
}
