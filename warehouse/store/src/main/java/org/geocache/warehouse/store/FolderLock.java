package org.geocache.warehouse.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geocache.GeoCacheException;

/**
 * Keeps a warehouse to one process. The system frees the lock when that process ends in any way.
 *
 * <p>POSIX drops a process's lock when it closes any descriptor of the file. So a second opening in
 * the same process must fail before it touches {@code lock}, and it does, on a shared lock of
 * {@code holder} that only Java's own table enforces.
 */
final class FolderLock implements AutoCloseable {
  /** Past any content, because Windows lets nobody write where a lock lies. */
  private static final long LOCKED_BYTE = 1 << 20;

  private final FileChannel holder;
  private final FileChannel lock;

  private FolderLock(FileChannel holder, FileChannel lock) {
    this.holder = holder;
    this.lock = lock;
  }

  static FolderLock acquire(Path folder) throws IOException {
    Path note = folder.resolve("holder");
    FileChannel holder = FileChannel.open(note, CREATE, READ, WRITE);
    try {
      holder.tryLock(LOCKED_BYTE, 1, true);
      FileChannel lock = exclusive(folder, note);
      sign(note);
      return new FolderLock(holder, lock);
    } catch (OverlappingFileLockException e) {
      holder.close();
      throw new GeoCacheException(
          GeoCacheException.Kind.STORAGE,
          "the warehouse " + folder + " is already open in this process",
          e);
    } catch (IOException | RuntimeException e) {
      holder.close();
      throw e;
    }
  }

  private static FileChannel exclusive(Path folder, Path note) throws IOException {
    FileChannel lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
    try {
      if (lock.tryLock() == null) {
        throw new GeoCacheException(
            GeoCacheException.Kind.STORAGE,
            "the warehouse "
                + folder
                + " is held by another process"
                + describe(note)
                + "; wait for it to end or, if it is a server, use --server");
      }
      return lock;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private static void sign(Path note) {
    try {
      Files.write(note, (ProcessHandle.current().pid() + "\n").getBytes(UTF_8));
    } catch (IOException full) {
      // A warehouse on a full disk must still open, to be read and to have layers dropped.
    }
  }

  // The holder's arguments are left out: they may hold a database's password.
  private static String describe(Path note) throws IOException {
    String pid = new String(Files.readAllBytes(note), UTF_8).strip();
    return pid.matches("\\d{1,18}") ? " (pid " + pid + ")" : "";
  }

  @Override
  public void close() throws IOException {
    try (holder) {
      lock.close();
    }
  }
}
