package org.geocache;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that appears under its name only once it is complete, so that a failure leaves the old one
 * as it was. A device, a pipe or a link is written through instead.
 */
public final class AtomicFile implements Closeable {
  /** What goes into a file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path target;
  private final Path draft;
  private final OutputStream out;

  public AtomicFile(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      throw new FileSystemException(target.toString(), null, "a folder, not a file");
    }
    boolean special =
        Files.exists(target, LinkOption.NOFOLLOW_LINKS)
            && !Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS);
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    this.target = target;
    draft = special ? target : target.resolveSibling(".geocache-" + unique + ".part");
    try {
      out = new BufferedOutputStream(Files.newOutputStream(draft));
    } catch (NoSuchFileException noFolder) {
      throw new FileSystemException(target.toString(), null, "its folder does not exist");
    } catch (AccessDeniedException denied) {
      throw new AccessDeniedException(target.toString(), null, "permission denied");
    }
    if (!special) {
      // Ctrl-C ends the program without closing this.
      draft.toFile().deleteOnExit();
    }
  }

  /** Writes a file, or the one that it links to, and returns its size. */
  public static long write(Path file, Content content) throws IOException {
    Path real = Files.exists(file) ? file.toRealPath() : file;
    if (Files.exists(real) && !Files.isRegularFile(real)) {
      throw new FileSystemException(file.toString(), null, "not a plain file");
    }
    try (AtomicFile atomic = new AtomicFile(real)) {
      content.writeTo(atomic.out);
      atomic.complete();
    }
    return Files.size(real);
  }

  public OutputStream out() {
    return out;
  }

  /** Puts the file in place, with the permissions of the one that it replaces. */
  public void complete() throws IOException {
    out.close();
    if (draft.equals(target)) {
      return;
    }
    if (Files.exists(target)
        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try {
      out.close();
    } finally {
      if (!draft.equals(target)) {
        Files.deleteIfExists(draft);
      }
    }
  }
}
