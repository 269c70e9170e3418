package org.geocache.warehouse.exist;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.geocache.warehouse.file.Folders;
import org.geocache.warehouse.store.FolderLayout;

/**
 * eXist's files. eXist does not survive a crash, so they are trusted only with a marker, which is
 * written after a clean shutdown and deleted before the next start. It lists the stems that are
 * stored.
 */
public record ExistFolder(FolderLayout layout) {
  /** Change it with eXist's version, its settings, or the way that layers are stored in it. */
  private static final String FORMAT = "eXist 6.3.0, format 2";

  private static final String END = "end";

  public Path settings() {
    return layout.exist().resolve("conf.xml");
  }

  public long usableBytes() {
    return layout.exist().toFile().getUsableSpace();
  }

  /** Prepares the folder for a start, and returns the stems that eXist still holds. */
  public List<String> prepareStart() throws IOException {
    List<String> stems = markedStems();
    if (stems.isEmpty() || !layout.storedStems().containsAll(stems)) {
      stems = List.of();
      discard();
    }
    Files.createDirectories(layout.exist());
    Files.deleteIfExists(markerFile());
    Folders.sync(layout.exist());
    try (InputStream settings = ExistFolder.class.getResourceAsStream("exist.xml")) {
      Files.write(settings(), Objects.requireNonNull(settings).readAllBytes());
    }
    return stems;
  }

  public void markCleanShutdown(Collection<String> stems) throws IOException {
    try (Stream<Path> paths = Files.walk(layout.exist())) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        try (RandomAccessFile written = new RandomAccessFile(file.toFile(), "rw")) {
          written.getFD().sync();
        }
      }
    }
    List<String> lines = new ArrayList<>(List.of(FORMAT));
    lines.addAll(stems);
    lines.add(END);
    Files.write(markerFile(), lines);
  }

  /** Whether a stopped eXist holds this version. */
  boolean holds(String stem) {
    return markedStems().contains(stem);
  }

  public void discard() {
    Folders.discard(markerFile());
    Folders.discard(layout.exist());
  }

  private List<String> markedStems() {
    try {
      List<String> lines = Files.readAllLines(markerFile());
      int last = lines.size() - 1;
      boolean whole = last > 0 && lines.get(0).equals(FORMAT) && lines.get(last).equals(END);
      return whole ? lines.subList(1, last) : List.of();
    } catch (IOException unmarked) {
      return List.of();
    }
  }

  private Path markerFile() {
    return layout.exist().resolve("seal");
  }
}
