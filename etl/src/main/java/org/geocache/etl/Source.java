package org.geocache.etl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.geocache.etl.job.SourceFaults.bad;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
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

/**
 * What becomes one layer: a file, a table of a GeoPackage or database, a query's rows, or the tiles
 * that several of these are.
 */
public final class Source {
  /** The first member of an archive of extracts. It has the names of the source and its layer. */
  private static final String TILES = "tiles.geocache";

  private final String name;
  private final String layer;
  private final List<Extractor> parts;

  private Source(String name, String layer, List<Extractor> parts) {
    this.name = name;
    this.layer = layer;
    this.parts = parts;
  }

  private Source(Extractor extractor) {
    this(extractor.name(), extractor.layer(), List.of(extractor));
  }

  /** Several sources as the tiles of one layer, which {@link Setting#LAYER} should name. */
  public static Source together(List<Source> tiles) {
    Source first = tiles.get(0);
    return tiles.size() == 1
        ? first
        : new Source(
            tiles.size() + " sources",
            first.layer,
            tiles.stream().flatMap(tile -> tile.parts.stream()).toList());
  }

  /**
   * The sources in a file: one, but for a zip archive or a GeoPackage that holds several. The
   * format is told from the content and the extension. A folder is one source.
   */
  public static List<Source> files(Path file, LoadOptions options) throws IOException {
    if (Files.isDirectory(file)) {
      return List.of(folder(file, options));
    }
    if (!Files.isRegularFile(file)) {
      throw bad(file + ": " + (Files.exists(file) ? "not a regular file" : "no such file"));
    }
    SourceFile entry = new SourceFile(file, null);
    try {
      boolean archive =
          new String(entry.head(2), ISO_8859_1).equals("PK") && !entry.extension().equals("csv");
      List<SourceFile> members = archive ? SourceFile.inArchive(file) : List.of();
      if (!members.isEmpty() && members.get(0).name().equals(TILES)) {
        return List.of(extractedTiles(members, options));
      }
      List<Extractor> found =
          archive
              ? inArchive(entry, members, options)
              : FormatDetection.extractors(entry, entry.name(), entry.stem(), options);
      return found.stream().map(Source::new).toList();
    } catch (GeoCacheException e) {
      throw SourceFaults.at(entry.name(), e);
    } catch (ZipException | EOFException e) {
      throw bad(entry.name() + ": the compressed data is cut short or damaged", e);
    }
  }

  private static Source folder(Path folder, LoadOptions options) throws IOException {
    String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    List<Extractor> parts = new ArrayList<>();
    try {
      for (SourceFile file : Bundle.data(Bundle.inFolder(folder), "folder")) {
        Path below = folder.relativize(file.file()).getParent();
        for (Source source : files(file.file(), options)) {
          Extractor part = source.parts.get(0);
          parts.add(
              new Extractor((below == null ? "" : below + "/") + part.name(), name, part.opener()));
        }
      }
    } catch (GeoCacheException e) {
      throw SourceFaults.at(name, e);
    }
    return new Source(parts.size() == 1 ? name + "/" + parts.get(0).name() : name, name, parts);
  }

  private static Source extractedTiles(List<SourceFile> members, LoadOptions options)
      throws IOException {
    List<Extractor> parts = new ArrayList<>();
    for (SourceFile member : members.subList(1, members.size())) {
      parts.addAll(FormatDetection.extractors(member, member.name(), member.stem(), options));
    }
    if (parts.isEmpty()) {
      throw bad("the extract is cut short or damaged");
    }
    try (DataInputStream names = new DataInputStream(members.get(0).open())) {
      return new Source(names.readUTF(), names.readUTF(), parts);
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
   * as a load here. {@link #files} reads it. It does not close {@code out}.
   */
  public void extract(OutputStream out, LoadListener listener) throws IOException {
    if (parts.size() == 1) {
      extract(new Extractor(name, layer, parts.get(0).opener()), out, listener);
      return;
    }
    OutputStream kept =
        new FilterOutputStream(out) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            this.out.write(bytes, offset, length);
          }

          @Override
          public void close() throws IOException {
            flush();
          }
        };
    try (ZipOutputStream archive = new ZipOutputStream(kept)) {
      archive.setLevel(Deflater.NO_COMPRESSION);
      archive.putNextEntry(new ZipEntry(TILES));
      DataOutputStream names = new DataOutputStream(archive);
      names.writeUTF(name);
      names.writeUTF(layer);
      for (int i = 0; i < parts.size(); i++) {
        archive.putNextEntry(new ZipEntry(i + ".extract"));
        extract(parts.get(i), archive, listener);
      }
    } catch (GeoCacheException e) {
      throw SourceFaults.at(name, e);
    }
  }

  private static void extract(Extractor part, OutputStream out, LoadListener listener)
      throws IOException {
    Extraction.Log log = new Extraction.Log();
    try (Extraction extraction = part.opener().open(log)) {
      ExtractStream.write(
          new ExtractStream.Header(part.name(), part.layer()), extraction, log, listener, out);
    } catch (GeoCacheException e) {
      throw SourceFaults.at(part.name(), e);
    }
  }

  List<Extractor> parts() {
    return parts;
  }

  private static List<Extractor> inArchive(
      SourceFile archive, List<SourceFile> all, LoadOptions options) throws IOException {
    if (all.stream().anyMatch(e -> e.name().equals("[Content_Types].xml"))) {
      throw bad("this is an Office document; save it as CSV");
    }
    List<SourceFile> members = Bundle.data(all, "archive");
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
