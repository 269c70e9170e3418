package org.geocache.etl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.geocache.etl.Faults.bad;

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
import org.jspecify.annotations.Nullable;

/** What becomes one layer: a file, a table of a GeoPackage or database, or a query's rows. */
public final class Source {
  private static final Set<String> IN_ARCHIVES =
      Set.of("shp", "gml", "geojson", "geojsonl", "geojsons", "gpkg", "csv", "tsv");

  /** Opens a source anew. */
  interface Opener {
    Extraction open(Extraction.Log log) throws IOException;
  }

  private final String name;
  private final String layer;
  private final Opener opener;

  Source(String name, String layer, Opener opener) {
    this.name = name;
    this.layer = layer;
    this.opener = opener;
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
    Entry entry = new Entry(file, null);
    try {
      boolean archive =
          new String(entry.head(2), ISO_8859_1).equals("PK") && !entry.extension().equals("csv");
      return archive
          ? inArchive(entry, options)
          : Formats.sources(entry, entry.name(), entry.stem(), options);
    } catch (GeoCacheException e) {
      throw Faults.at(entry.name(), e);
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
    return new Database(jdbcUrl, options, password).source();
  }

  /** The source that {@link #extract} wrote. It can be loaded once, and closes the stream then. */
  public static Source extracted(InputStream extract) throws IOException {
    InputStream in = new BufferedInputStream(extract);
    ExtractStream.Header header = ExtractStream.header(in);
    return new Source(header.name(), header.layer(), log -> ExtractStream.open(in, log));
  }

  /** The name that messages give it. It has no folder and no password in it. */
  public String name() {
    return name;
  }

  /** The layer that it becomes with these options. */
  public String layer(LoadOptions options) {
    String given = options.get(Setting.LAYER);
    return given == null ? layer : given;
  }

  /**
   * Writes the source as one compressed stream, for a server to stage and load with the same result
   * as a load here. It does not close {@code out}.
   */
  public void extract(OutputStream out, LoadListener listener) throws IOException {
    Extraction.Log log = new Extraction.Log();
    try (Extraction extraction = open(log)) {
      ExtractStream.write(new ExtractStream.Header(name, layer), extraction, log, listener, out);
    } catch (GeoCacheException e) {
      throw Faults.at(name, e);
    }
  }

  Extraction open(Extraction.Log log) throws IOException {
    return opener.open(log);
  }

  private static List<Source> inArchive(Entry archive, LoadOptions options) throws IOException {
    List<Entry> all = Entry.inArchive(archive.file());
    List<Entry> members = all.stream().filter(e -> IN_ARCHIVES.contains(e.extension())).toList();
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
    List<Source> sources = new ArrayList<>();
    for (Entry member : members) {
      boolean named =
          member.stem().equalsIgnoreCase(wanted) || member.name().equalsIgnoreCase(wanted);
      if (wanted == null || named || member.extension().equals("gpkg")) {
        String layer = members.size() == 1 ? archive.stem() : member.stem();
        LoadOptions rest = named ? options.with(Setting.TABLE) : options;
        sources.addAll(Formats.sources(member, archive.name() + "/" + member.name(), layer, rest));
      }
    }
    if (sources.isEmpty()) {
      throw bad("it has no " + wanted + ", but " + members.stream().map(Entry::name).toList());
    }
    return sources;
  }
}
