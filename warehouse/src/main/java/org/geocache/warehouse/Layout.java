package org.geocache.warehouse;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.geocache.GeoCacheException;

/**
 * Where a warehouse keeps its files. Those of one layer version share a stem: a number that is
 * greater for a later version of that layer, a hyphen, and a random part.
 */
record Layout(Path root) {
  private static final String COPY = ".copy";
  private static final String INDEX = ".index";
  private static final String SCRATCH = ".tmp";

  static String newStem(long version) {
    return version + "-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
  }

  /** The number that a stem starts with, or -1 if the name is not one of ours. */
  static long order(String name) {
    int hyphen = name.indexOf('-');
    try {
      return hyphen < 0 ? -1 : Long.parseLong(name, 0, hyphen, 10);
    } catch (NumberFormatException foreign) {
      return -1;
    }
  }

  Path catalog() {
    return root.resolve("catalog");
  }

  Path copies() {
    return root.resolve("copies");
  }

  Path derived() {
    return root.resolve("derived");
  }

  Path exist() {
    return derived().resolve("exist");
  }

  Path copy(String stem) {
    return copies().resolve(stem + COPY);
  }

  Path index(String stem) {
    return derived().resolve(stem + INDEX);
  }

  Path scratch(String stem) {
    return derived().resolve(stem + SCRATCH);
  }

  /** The stems of the copies on disk, oldest first. */
  List<String> storedStems() {
    List<String> stems = stems(copies(), COPY);
    stems.sort((a, b) -> Long.compare(order(a), order(b)));
    return stems;
  }

  /** Deletes what a load that never committed, or a version that was replaced, has left. */
  void discardAllBut(Set<String> stems) {
    discardAllBut(stems, copies(), COPY);
    discardAllBut(stems, derived(), INDEX);
    discardAllBut(Set.of(), derived(), SCRATCH);
  }

  private static void discardAllBut(Set<String> stems, Path folder, String suffix) {
    for (String stem : stems(folder, suffix)) {
      if (!stems.contains(stem)) {
        discard(folder.resolve(stem + suffix));
      }
    }
  }

  private static List<String> stems(Path folder, String suffix) {
    List<String> stems = new ArrayList<>();
    for (String name : list(folder)) {
      if (name.endsWith(suffix) && order(name) >= 0) {
        stems.add(name.substring(0, name.length() - suffix.length()));
      }
    }
    return stems;
  }

  /** Deletes a file or a tree as far as it can. What stays is tried again at the next opening. */
  static void discard(Path path) {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (String name : list(path)) {
        discard(path.resolve(name));
      }
    }
    try {
      Files.deleteIfExists(path);
    } catch (IOException inUse) {
      // Windows keeps a file while it is mapped.
    }
  }

  static List<String> list(Path folder) {
    String[] names = folder.toFile().list();
    return names == null ? List.of() : Arrays.asList(names);
  }

  /** Makes the creation and renaming of a folder's files durable. */
  static void sync(Path folder) throws IOException {
    // Windows cannot open a folder, and journals its entries itself.
    if (File.separatorChar == '/') {
      boolean interrupted = Thread.interrupted();
      try (FileChannel channel = FileChannel.open(folder)) {
        channel.force(true);
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }

  /** The failure to show when {@code what}, such as "store the layer x", went wrong. */
  GeoCacheException cannot(String what, IOException cause) {
    String why = cause.getMessage() == null ? cause.toString() : cause.getMessage();
    if (cause instanceof AccessDeniedException) {
      why = "permission denied: " + why;
    } else if (cause instanceof NoSuchFileException) {
      why = "no such file: " + why;
    } else if (cause instanceof FileAlreadyExistsException) {
      why = "not a folder: " + why;
    }
    return new GeoCacheException(
        GeoCacheException.Kind.STORAGE, "cannot " + what + " in " + root + ": " + why, cause);
  }
}
