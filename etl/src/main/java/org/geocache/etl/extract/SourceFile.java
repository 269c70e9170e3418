package org.geocache.etl.extract;

import static org.geocache.etl.job.SourceFaults.bad;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * A file, loose or in a zip archive, that can be read again and again. Gzip is undone.
 *
 * @param member its name in the archive {@code file}, or null if it is loose
 */
public record SourceFile(Path file, @Nullable String member) {
  private static final int BUFFER = 1 << 16;

  /** The files in an archive, but for those that macOS adds. */
  public static List<SourceFile> inArchive(Path archive) throws IOException {
    List<SourceFile> entries = new ArrayList<>();
    try (ZipFile zip = openZip(archive)) {
      zip.stream()
          .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
          .map(entry -> new SourceFile(archive, entry.getName()))
          .filter(entry -> !entry.name().startsWith("."))
          .forEach(entries::add);
    }
    return entries;
  }

  /** The name without folders. */
  public String name() {
    return member == null
        ? String.valueOf(file.getFileName())
        : member.substring(Math.max(member.lastIndexOf('/'), member.lastIndexOf('\\')) + 1);
  }

  /** The extension in lower case, before any {@code .gz}. */
  public String extension() {
    String name = withoutGz(name());
    int dot = name.lastIndexOf('.');
    return dot < 1 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  public String stem() {
    return stem(name());
  }

  /** The file beside this one with another extension, in any letter case. */
  public @Nullable SourceFile sibling(String extension) throws IOException {
    List<SourceFile> near;
    if (member != null) {
      near = inArchive(file);
    } else {
      try (Stream<Path> files = Files.list(file.toAbsolutePath().resolveSibling("."))) {
        near = files.sorted().map(path -> new SourceFile(path, null)).toList();
      }
    }
    SourceFile found = null;
    for (SourceFile other : near) {
      if (other.extension().equals(extension) && other.fullStem().equalsIgnoreCase(fullStem())) {
        found = found == null || other.fullStem().equals(fullStem()) ? other : found;
      }
    }
    return found;
  }

  public InputStream open() throws IOException {
    return open(new Extraction.Log());
  }

  /** Opens the content, and keeps the log's progress up to date. */
  public InputStream open(Extraction.Log log) throws IOException {
    CountedStream stored = member == null ? openLoose(log) : openMember(member, log);
    InputStream in = new BufferedInputStream(stored, BUFFER);
    try {
      in.mark(2);
      boolean gzip = in.read() == 0x1F && in.read() == 0x8B;
      in.reset();
      return gzip
          ? new BufferedInputStream(
              CountedStream.unpacked(new GZIPInputStream(in, BUFFER), () -> packed(stored)), BUFFER)
          : in;
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** Whether its bytes on disk are not its content. */
  public boolean isPacked() throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return member != null || (in.read() == 0x1F && in.read() == 0x8B);
    }
  }

  public byte[] head(int bytes) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(bytes);
    }
  }

  // In an archive the stored bytes are themselves unpacked, and must not raise the allowance.
  private long packed(CountedStream stored) {
    return member == null ? stored.count() : Math.min(stored.count(), file.toFile().length());
  }

  private CountedStream openLoose(Extraction.Log log) throws IOException {
    log.total = Files.size(file);
    return new CountedStream(Files.newInputStream(file), count -> log.done = count);
  }

  private CountedStream openMember(String name, Extraction.Log log) throws IOException {
    ZipFile zip = openZip(file);
    try {
      ZipEntry entry = zip.getEntry(name);
      long packed = Math.min(entry.getCompressedSize(), Files.size(file));
      CountedStream.requireFair(entry.getSize(), packed);
      log.total = entry.getSize();
      return new CountedStream(
          new CheckedZipMember(zip, entry),
          count -> {
            CountedStream.requireFair(count, packed);
            log.done = count;
          });
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }

  private static ZipFile openZip(Path archive) throws IOException {
    try {
      return new ZipFile(archive.toFile());
    } catch (ZipException | IllegalArgumentException notUtf8) {
      try {
        return new ZipFile(archive.toFile(), Charset.forName("IBM437"));
      } catch (ZipException e) {
        throw bad("the zip archive is cut short, damaged or encrypted: " + e.getMessage(), e);
      }
    }
  }

  private String fullStem() {
    return stem(member == null ? name() : member);
  }

  private static String stem(String name) {
    String plain = withoutGz(name);
    int dot = plain.lastIndexOf('.');
    return dot < 1 ? plain : plain.substring(0, dot);
  }

  private static String withoutGz(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".gz")
        ? name.substring(0, name.length() - 3)
        : name;
  }
}
