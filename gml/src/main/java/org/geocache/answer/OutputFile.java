package org.geocache.answer;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.geocache.AtomicFile;
import org.geocache.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * The file that an output goes to, with its companions. A shapefile or CSV arrives as an archive,
 * from this process or from a server, and is unpacked here. A failure leaves the old files as they
 * were.
 */
public final class OutputFile implements Closeable {
  /** What follows the stem in the name of a member of the archive. */
  private static final Pattern SUFFIX =
      Pattern.compile("(_[a-z]+)?\\.(shp|shx|dbf|prj|cpg|csv|csvt)");

  /** Companions that would describe the old shapes. */
  private static final List<String> STALE = List.of(".prj", ".qpj", ".qix", ".sbn", ".sbx");

  private final Path target;
  private final String stem;
  private final Output output;
  private final AtomicFile file;
  private final List<AtomicFile> companions = new ArrayList<>();
  private final @Nullable FileChannel archive;
  private final OutputStream out;

  /**
   * A GeoPackage's table keeps the name that {@code wanted} has; files are named for the target.
   */
  public OutputFile(Path target, Output wanted) throws IOException {
    this.target = target;
    stem = stemOf(target);
    OutputFormat format = wanted.format();
    String ending = FileEndings.endingOf(target);
    boolean unpacks =
        (format == OutputFormat.SHP || format == OutputFormat.CSV)
            && ending.equals(format.ending())
            && (!Files.exists(target) || Files.isRegularFile(target));
    output =
        new Output(
            format,
            format == OutputFormat.GPKG ? wanted.name() : stem,
            wanted.crs(),
            wanted.exact(),
            unpacks || ending.equals("zip"));
    if (format == OutputFormat.GPKG) {
      requireClosedDatabase();
    }
    file = new AtomicFile(target);
    try {
      archive = unpacks ? Scratch.channel() : null;
    } catch (IOException e) {
      file.close();
      throw e;
    }
    out =
        archive == null ? file.out() : new BufferedOutputStream(Channels.newOutputStream(archive));
  }

  /** A file's name without its ending, and without the {@code .shp} of {@code roads.shp.zip}. */
  public static String stemOf(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?i)(\\.(shp|csv)\\.zip|\\.[^.]*)$", "");
  }

  /** What must be written to {@link #out}. */
  public Output output() {
    return output;
  }

  public OutputStream out() {
    return out;
  }

  /** Puts the files in place. */
  public void complete() throws IOException {
    Set<String> written = new HashSet<>();
    if (archive != null) {
      out.flush();
      ZipInputStream members =
          new ZipInputStream(new BufferedInputStream(Channels.newInputStream(archive.position(0))));
      for (ZipEntry member = members.getNextEntry();
          member != null;
          member = members.getNextEntry()) {
        String suffix = suffixOf(member);
        written.add(suffix);
        if (suffix.equals("." + output.format().ending())) {
          members.transferTo(file.out());
        } else if (!belongsToShapefile(suffix)) {
          members.transferTo(companion(suffix).out());
        }
      }
      if (!written.contains("." + output.format().ending())) {
        throw new FileSystemException(target.toString(), null, "the archive for it is incomplete");
      }
    }
    for (AtomicFile companion : companions) {
      companion.complete();
    }
    file.complete();
    removeStale(written);
  }

  private String suffixOf(ZipEntry member) throws IOException {
    String suffix =
        member.getName().startsWith(output.name())
            ? member.getName().substring(output.name().length())
            : "";
    if (!SUFFIX.matcher(suffix).matches()) {
      throw new FileSystemException(
          target.toString(), null, "the archive for it has a stray member");
    }
    return suffix;
  }

  /** CSV must not change the CRS of a shapefile of the same name. */
  private boolean belongsToShapefile(String suffix) {
    return output.format() == OutputFormat.CSV
        && !suffix.equals(".csvt")
        && Files.exists(sibling(".shp"));
  }

  private AtomicFile companion(String suffix) throws IOException {
    Path path = sibling(suffix);
    if (suffix.startsWith("_") && Files.exists(path) && !Files.exists(target)) {
      throw new FileSystemException(
          path.toString(),
          null,
          "the output needs this name for a second type of geometry, but a file has it; choose another name");
    }
    AtomicFile companion = new AtomicFile(path);
    companions.add(companion);
    return companion;
  }

  private void removeStale(Set<String> written) throws IOException {
    for (String suffix : written) {
      if (suffix.endsWith("." + output.format().ending())) {
        for (String ending : output.format() == OutputFormat.SHP ? STALE : List.of(".prj")) {
          String stale = suffix.substring(0, suffix.indexOf('.')) + ending;
          if (!written.contains(stale) && !belongsToShapefile(stale)) {
            Files.deleteIfExists(sibling(stale));
          }
        }
      }
    }
  }

  /** Companions take the letter case of the target's ending. */
  private Path sibling(String suffix) {
    boolean capitals =
        target.toString().endsWith(FileEndings.endingOf(target).toUpperCase(Locale.ROOT));
    return target.resolveSibling(stem + (capitals ? suffix.toUpperCase(Locale.ROOT) : suffix));
  }

  /** SQLite would apply the old database's journal to the new one. */
  private void requireClosedDatabase() throws IOException {
    for (String suffix : List.of("-wal", "-journal")) {
      Path journal = target.resolveSibling(target.getFileName() + suffix);
      if (Files.exists(journal) && Files.size(journal) > 0) {
        throw new FileSystemException(
            target.toString(),
            null,
            "another program has it open, as "
                + journal.getFileName()
                + " shows; close that, or choose another name");
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (file;
        archive) {
      for (AtomicFile companion : companions) {
        companion.close();
      }
    }
  }
}
