package org.geocache.warehouse.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.geocache.HeapGuard;
import org.geocache.functions.GeoFunctions;
import org.geocache.warehouse.CheckReport;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.file.Folders;
import org.geocache.warehouse.index.LayerStatistics;
import org.jspecify.annotations.Nullable;

/**
 * A folder of versioned layers, held by one process at a time. Threads may share it.
 *
 * <p>Queries read a {@link Snapshot}, and never wait for a {@link Load}. A change is durable when
 * its call returns; a crash at any moment before leaves the warehouse as it was.
 */
public final class Warehouse implements AutoCloseable {
  private static final int MAX_NAME_LENGTH = 200;

  private final FolderLayout layout;
  private final FolderLock lock;
  private final GeoFunctions functions;
  private final PlainEngine plainEngine;
  private final List<String> openingChanges;
  private final HeapGuard heapGuard = new HeapGuard();
  private final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();

  /** The layers that a load or a drop is changing. It is its own lock. */
  private final Set<String> changing = new HashSet<>();

  private final Object catalogLock = new Object();
  private volatile Generation current;
  private volatile boolean closed;
  private volatile @Nullable StoreOfRecord storeOfRecord;

  private Warehouse(FolderLayout layout, FolderLock lock, GeoFunctions functions, Catalog stored)
      throws IOException {
    this.layout = layout;
    this.lock = lock;
    this.functions = functions;
    plainEngine = new LazyPlainEngine(layout, functions);
    Rereading rereading = new Rereading(layout, functions.reader());
    Catalog catalog = rereading.apply(stored);
    openingChanges = rereading.changes();
    List<LayerVersion> versions = new ArrayList<>();
    Set<String> stems = new HashSet<>();
    for (Catalog.Entry entry : catalog.entries()) {
      versions.add(new LayerVersion(layout, entry, functions));
      stems.add(entry.stem());
    }
    current = new Generation(catalog.version(), versions);
    layout.discardAllBut(stems);
  }

  /** Opens the warehouse in a folder, and makes it if there is none. */
  public static Warehouse open(Path directory) {
    return open(new FolderLayout(directory), false);
  }

  /**
   * Like {@link #open}, but replaces a missing or damaged catalog by one of the newest whole copy
   * of each layer. That may be a copy whose load had all but committed.
   */
  public static Warehouse recover(Path directory) {
    return open(new FolderLayout(directory), true);
  }

  private static Warehouse open(FolderLayout layout, boolean recover) {
    try {
      FolderLock lock = FolderLock.acquire(Files.createDirectories(layout.root()));
      try {
        GeoFunctions functions = new GeoFunctions();
        return new Warehouse(layout, lock, functions, catalog(layout, recover, functions));
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw layout.cannot("open the warehouse", e);
    }
  }

  private static Catalog catalog(FolderLayout layout, boolean recover, GeoFunctions functions)
      throws IOException {
    Catalog fresh = new Catalog(0, List.of());
    try {
      if (Files.exists(layout.catalog())) {
        return Catalog.read(layout.catalog());
      }
      if (!layout.storedStems().isEmpty()) {
        throw new Catalog.DamagedException(layout.catalog(), "missing");
      }
      if (!Folders.list(layout.copies()).isEmpty() || !Folders.list(layout.derived()).isEmpty()) {
        throw new IOException("its folders 'copies' or 'derived' hold other files; name another");
      }
    } catch (Catalog.DamagedException e) {
      if (!recover) {
        throw e;
      }
      fresh = CatalogRecovery.fromCopies(layout, functions.reader());
    }
    fresh.write(layout.catalog());
    Folders.sync(layout.root());
    Folders.sync(layout.root().resolve(".."));
    return fresh;
  }

  public Path directory() {
    return layout.root();
  }

  /** What opening has changed in the layers of an earlier release, a line each. */
  public List<String> openingChanges() {
    return openingChanges;
  }

  /** The {@code geo:} functions, with which the layers' shapes were read. */
  public GeoFunctions functions() {
    return functions;
  }

  /** The one guard of all work on this warehouse. */
  public HeapGuard heapGuard() {
    return heapGuard;
  }

  /** The current version of every layer. Close it when done. */
  public Snapshot snapshot() {
    return hold();
  }

  /** From now on, loads and drops go to a database, which changes the copies in turn. */
  public void attach(StoreOfRecord database) {
    storeOfRecord = database;
  }

  /** Why the layers may be older than those of the {@link StoreOfRecord}, or null. */
  public @Nullable String staleness() {
    StoreOfRecord database = storeOfRecord;
    return database == null ? null : database.staleness();
  }

  private @Nullable StoreOfRecord storeOfRecord() {
    if (storeOfRecord == null && Files.exists(directory().resolve(StoreOfRecord.FILE))) {
      throw new GeoCacheException(
          Kind.STORAGE,
          directory() + " has only copies of another database's layers, and that is not attached");
    }
    return storeOfRecord;
  }

  /** Begins a load, after any other load of that layer has ended. */
  public Load load(String layer, Load.Mode mode) {
    requireValid(layer);
    StoreOfRecord database = storeOfRecord();
    return database == null ? loadCopy(layer, mode) : database.load(layer, mode);
  }

  /** Like {@link #load}, in this folder alone. */
  public CopyLoad loadCopy(String layer, Load.Mode mode) {
    requireValid(layer);
    beginChange(layer);
    PinnedSnapshot before = null;
    CopyLoad load = null;
    try {
      before = hold();
      if (mode == Load.Mode.CREATE && before.generation().find(layer) != null) {
        throw new GeoCacheException(
            Kind.INPUT, "the layer " + layer + " exists already; use --replace or --append");
      }
      load = new LoadTransaction(this, layout, layer, mode, before);
      return load;
    } catch (IOException e) {
      throw layout.cannot("store the layer " + layer, e);
    } finally {
      if (load == null) {
        endChange(layer);
        if (before != null) {
          before.close();
        }
      }
    }
  }

  /** Removes a layer, after any load of it. Snapshots that hold it keep it until they close. */
  public void drop(String layer) {
    StoreOfRecord database = storeOfRecord();
    if (database == null) {
      dropCopy(layer);
    } else {
      database.drop(layer);
    }
  }

  /** Like {@link #drop}, in this folder alone. */
  public void dropCopy(String layer) {
    beginChange(layer);
    try {
      synchronized (catalogLock) {
        requireOpen();
        String stem = current.get(layer).stem();
        try {
          writeCatalog(layer, null);
        } catch (IOException full) {
          // Dropping is how one frees a full disk, and an index can be made again.
          Folders.discard(layout.index(stem));
          writeCatalog(layer, null);
        }
        publish(layer, null);
      }
    } catch (IOException e) {
      throw layout.cannot("drop the layer " + layer, e);
    } finally {
      endChange(layer);
    }
  }

  /**
   * Has the listener told a layer's name after each commit or drop. It runs on the changing thread,
   * before the next change, and must not itself change the warehouse.
   */
  public void addListener(Consumer<String> listener) {
    listeners.add(listener);
  }

  public void removeListener(Consumer<String> listener) {
    listeners.remove(listener);
  }

  /**
   * Verifies every checksum, and rebuilds what is derived and wrong. eXist's files have no
   * checksum, so they are discarded.
   */
  public List<CheckReport> check() {
    try (PinnedSnapshot snapshot = hold()) {
      plainEngine.invalidate();
      return snapshot.generation().versions().stream().map(LayerVersion::check).toList();
    }
  }

  /** Frees the folder for another process. A load that is still open can no longer commit. */
  @Override
  public void close() {
    synchronized (catalogLock) {
      if (closed) {
        return;
      }
      closed = true;
    }
    try (lock) {
      plainEngine.close();
    } catch (IOException e) {
      throw layout.cannot("close the warehouse", e);
    }
  }

  /**
   * Makes the files of a stem the layer's next version.
   *
   * @param listed runs as soon as the catalog names the files, which must then be kept
   */
  LayerInfo commit(
      String name, String stem, String checksum, LayerStatistics layer, Runnable listed)
      throws IOException {
    synchronized (catalogLock) {
      requireOpen();
      Catalog.Entry entry =
          new Catalog.Entry(stem, layer.toInfo(name, current.version() + 1, checksum));
      writeCatalog(name, entry);
      listed.run();
      publish(name, entry);
      return entry.info();
    }
  }

  PlainEngine plainEngine() {
    return plainEngine;
  }

  void release(Generation generation) {
    generation.release(
        version -> {
          version.discard();
          plainEngine.retire(version.stem());
        });
  }

  void endChange(String layer) {
    synchronized (changing) {
      changing.remove(layer);
      changing.notifyAll();
    }
  }

  private void beginChange(String layer) {
    synchronized (changing) {
      try {
        while (!changing.add(layer)) {
          changing.wait();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new GeoCacheException(
            Kind.CANCELLED, "interrupted while another load of " + layer + " was running", e);
      }
    }
  }

  private PinnedSnapshot hold() {
    while (true) {
      requireOpen();
      Generation generation = current;
      if (generation.tryHold()) {
        return new PinnedSnapshot(this, generation);
      }
    }
  }

  private List<LayerVersion> versionsWith(String layer, Catalog.@Nullable Entry entry) {
    List<LayerVersion> versions = new ArrayList<>(current.versions());
    versions.remove(current.find(layer));
    if (entry != null) {
      versions.add(new LayerVersion(layout, entry, functions));
    }
    return versions;
  }

  private void writeCatalog(String layer, Catalog.@Nullable Entry entry) throws IOException {
    List<Catalog.Entry> entries =
        versionsWith(layer, entry).stream().map(LayerVersion::entry).toList();
    new Catalog(current.version() + 1, entries).write(layout.catalog());
  }

  private void publish(String layer, Catalog.@Nullable Entry entry) throws IOException {
    Generation previous = current;
    try {
      Folders.sync(layout.root());
    } finally {
      current = new Generation(previous.version() + 1, versionsWith(layer, entry));
      listeners.forEach(listener -> listener.accept(layer));
    }
    // Not after a failed sync: a power cut could bring the old catalog back, and need its files.
    release(previous);
  }

  private void requireOpen() {
    if (closed) {
      throw new GeoCacheException(Kind.STORAGE, "the warehouse " + directory() + " is closed");
    }
  }

  private static void requireValid(String name) {
    if (name.isBlank()
        || name.length() > MAX_NAME_LENGTH
        || name.codePoints().anyMatch(Warehouse::isBarred)) {
      throw new GeoCacheException(
          Kind.INPUT,
          "\""
              + name.replaceAll("\\p{Cc}", "?")
              + "\" cannot name a layer: a name has 1 to "
              + MAX_NAME_LENGTH
              + " characters, none of them a slash, a colon or a control character");
    }
  }

  private static boolean isBarred(int c) {
    return "/\\:\uFFFE\uFFFF".indexOf(c) >= 0
        || Character.isISOControl(c)
        || Character.getType(c) == Character.SURROGATE;
  }
}
