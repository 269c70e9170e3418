package org.geocache.warehouse;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A folder of versioned layers, held by one process at a time. Threads may share it. */
public final class Warehouse implements AutoCloseable {
  private final Path directory;

  private Warehouse(Path directory) {
    this.directory = directory;
  }

  /** Opens the warehouse in a folder, and makes it if there is none. */
  public static Warehouse open(Path directory) {
    return new Warehouse(directory);
  }

  public Path directory() {
    return directory;
  }

  /** The current version of every layer. Close it when done. */
  public Snapshot snapshot() {
    throw new UnsupportedOperationException();
  }

  /** Begins a load, after any other load of that layer has ended. */
  public Load load(String layer, Load.Mode mode) {
    throw new UnsupportedOperationException();
  }

  /** Removes a layer. Snapshots that hold it keep it until they close. */
  public void drop(String layer) {
    throw new UnsupportedOperationException();
  }

  /** Has the listener told a layer's name after each commit or drop. */
  public void addListener(Consumer<String> listener) {
    throw new UnsupportedOperationException();
  }

  public void removeListener(Consumer<String> listener) {
    throw new UnsupportedOperationException();
  }

  /** Verifies every checksum, and rebuilds what is derived and wrong. */
  public List<CheckReport> check() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
