package org.geocache.cli;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A file that appears under its name only once it is complete. */
final class WholeFile implements Closeable {
  private final Path target;
  private final Path draft;
  private final OutputStream out;
  private boolean complete;

  WholeFile(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      throw new FileSystemException(target.toString(), null, "a folder, not a file");
    }
    // A device, a pipe or a link must be written through, not replaced.
    boolean special =
        Files.exists(target, LinkOption.NOFOLLOW_LINKS)
            && !Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS);
    this.target = target;
    this.draft = special ? target : target.resolveSibling("." + target.getFileName() + ".part");
    try {
      out = new BufferedOutputStream(Files.newOutputStream(draft));
    } catch (NoSuchFileException noFolder) {
      throw new FileSystemException(target.toString(), null, "its folder does not exist");
    }
  }

  OutputStream out() {
    return out;
  }

  void complete() throws IOException {
    out.close();
    if (!draft.equals(target)) {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }
    complete = true;
  }

  @Override
  public void close() throws IOException {
    try {
      out.close();
    } finally {
      if (!complete && !draft.equals(target)) {
        Files.deleteIfExists(draft);
      }
    }
  }
}
