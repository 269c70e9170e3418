package org.geocache.warehouse.file;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Lists, deletes and syncs folders. */
public final class Folders {
  private Folders() {}

  /** Deletes a file or a tree as far as it can. What stays is tried again at the next opening. */
  public static void discard(Path path) {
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

  public static List<String> list(Path folder) {
    String[] names = folder.toFile().list();
    return names == null ? List.of() : Arrays.asList(names);
  }

  /** Makes the creation and renaming of a folder's files durable. */
  public static void sync(Path folder) throws IOException {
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
}
