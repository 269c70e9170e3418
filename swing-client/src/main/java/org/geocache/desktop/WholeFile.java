package org.geocache.desktop;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file completely or not at all, so that a failure leaves the old one as it was. */
final class WholeFile {
  /** What goes into the file. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private WholeFile() {}

  /** Returns the size of what was written. */
  static long write(Path file, Content content) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      throw new IOException("Cannot write " + file + ": it is not a plain file.");
    }
    Path target = exists ? file.toRealPath() : file;
    Path draft = target.resolveSibling(".geocache-" + UUID.randomUUID() + ".part");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
        content.writeTo(out);
      }
      if (exists && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      return Files.size(target);
    } catch (NoSuchFileException e) {
      throw new IOException("Cannot write " + file + ": its folder does not exist.", e);
    } catch (AccessDeniedException e) {
      throw new IOException("Cannot write " + file + ": permission denied.", e);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
