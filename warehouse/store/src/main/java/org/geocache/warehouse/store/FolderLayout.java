package org.geocache.warehouse.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.file.Folders;

/**
 * Where a warehouse keeps its files. Those of one layer version share a stem: a number that is
 * greater for a later version of that layer, a hyphen, and a random part.
 */
public record FolderLayout(Path root) {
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

  public Path exist() {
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
  public List<String> storedStems() {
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
        Folders.discard(folder.resolve(stem + suffix));
      }
    }
  }

  private static List<String> stems(Path folder, String suffix) {
    List<String> stems = new ArrayList<>();
    for (String name : Folders.list(folder)) {
      if (name.endsWith(suffix) && order(name) >= 0) {
        stems.add(name.substring(0, name.length() - suffix.length()));
      }
    }
    return stems;
  }

  /** The failure to show when {@code what}, such as "store the layer x", went wrong. */
  public GeoCacheException cannot(String what, IOException cause) {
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
