package org.geocache.etl.exist;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.geocache.GeoCacheException;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.SourceFaults;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.store.CopyLoad;
import org.geocache.warehouse.store.StoreOfRecord;
import org.geocache.warehouse.store.Warehouse;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a warehouse's layers equal to a collection in eXist, and sends its changes there first.
 *
 * <p>Each comparison starts from eXist's own list of documents and revisions. So whatever a crash
 * or a race leaves unequal, the next comparison mends.
 */
public final class ExistMirror implements StoreOfRecord, AutoCloseable {
  /** How long a command waits for the list before it answers from the copies. */
  private static final Duration MAX_COMMAND_WAIT = Duration.ofSeconds(10);

  /** A document that changes during each of so many fetches keeps its old copy for now. */
  private static final int MAX_FETCHES = 3;

  final ExistCollection collection;
  final MirrorState state;

  private final Warehouse warehouse;
  private final Consumer<String> warnings;
  private final AtomicLong drafts = new AtomicLong(System.currentTimeMillis());
  private final CountDownLatch closing = new CountDownLatch(1);

  /** Held during a comparison, and while a change begins. */
  private final Lock comparing = new ReentrantLock();

  /**
   * The layers that loads or drops are changing, which a comparison passes by. It is its own lock.
   */
  private final Set<String> changing = new HashSet<>();

  /** The warnings of the last comparison, which the next does not repeat. */
  private Set<String> standing = Set.of();

  private volatile @Nullable String staleness;

  private ExistMirror(
      Warehouse warehouse,
      ExistCollection collection,
      MirrorState state,
      Consumer<String> warnings) {
    this.warehouse = warehouse;
    this.collection = collection;
    this.state = state;
    this.warnings = warnings;
  }

  /**
   * Makes a collection the warehouse's store of record, and brings the layers up to date.
   *
   * @param given null for the collection that the warehouse remembers
   * @param environment has the credentials
   * @param warnings is told of documents that are no layers, and of an eXist that is down
   */
  public static ExistMirror attach(
      Warehouse warehouse,
      @Nullable ExistAddress given,
      Map<String, String> environment,
      Consumer<String> warnings)
      throws IOException {
    MirrorState state = new MirrorState(warehouse.directory());
    ExistAddress address = given == null ? state.address() : given;
    ExistMirror mirror =
        new ExistMirror(warehouse, new ExistCollection(address, environment), state, warnings);
    if (!state.exists() && !mirror.copies().isEmpty()) {
      throw SourceFaults.bad(
          warehouse.directory()
              + " has layers of its own; put them into eXist with 'geocache export LAYER --to URL', and give --exist with a new --db");
    }
    try {
      mirror.compare(MAX_COMMAND_WAIT);
    } catch (UnreachableException e) {
      if (!state.isOf(address)) {
        throw e;
      }
      mirror.goStale(e);
    }
    warehouse.attach(mirror);
    return mirror;
  }

  /** Compares again after each pause, until it is closed. */
  public void follow(Duration pause) {
    Thread thread =
        new Thread(
            () -> {
              try {
                while (!closing.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                  compareInBackground();
                }
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            "geocache-exist");
    thread.setDaemon(true);

    thread.start();
  }

  private void compareInBackground() {
    try {
      compare(MAX_COMMAND_WAIT.multipliedBy(6));
    } catch (RuntimeException | OutOfMemoryError failure) {
      if (closing.getCount() > 0) {
        goStale(failure);
      }
    }
  }

  private void goStale(Throwable failure) {
    String cause =
        failure instanceof GeoCacheException
            ? failure.getMessage()
            : "comparing with eXist failed: " + failure;
    String warning = cause + "; the layers are as they were last indexed";
    if (!warning.equals(staleness)) {
      staleness = warning;
      warn(warning);
    }
  }

  void warn(String warning) {
    warnings.accept(warning);
  }

  @Override
  public @Nullable String staleness() {
    return staleness;
  }

  /** Brings every layer up to date that is not being changed, and returns the layers in eXist. */
  private Map<String, RemoteLayer> compare(Duration patience) {
    comparing.lock();
    try {
      Set<String> passedBy;
      synchronized (changing) {
        passedBy = Set.copyOf(changing);
      }
      Set<String> noted = new LinkedHashSet<>();
      Map<String, RemoteLayer> remote = RemoteLayer.of(collection.list("", patience), noted::add);
      state.remember(collection.address());
      Map<String, LayerInfo> copies = copies();
      for (String name : copies.keySet()) {
        if (!remote.containsKey(name) && !passedBy.contains(name)) {
          warehouse.dropCopy(name);
        }
      }
      for (RemoteLayer layer : List.copyOf(remote.values())) {
        LayerInfo copy = copies.get(layer.name());
        if (!passedBy.contains(layer.name()) && (copy == null || !state.isCopy(copy, layer))) {
          update(layer, noted);
        }
      }
      noted.stream().filter(warning -> !standing.contains(warning)).forEach(warnings);
      standing = noted;
      staleness = null;
      return remote;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      comparing.unlock();
    }
  }

  private void update(RemoteLayer listed, Set<String> noted) throws IOException {
    RemoteLayer layer = listed;
    for (int fetches = 0; state.refusal(layer) == null; fetches++) {
      if (fetches == MAX_FETCHES) {
        noted.add(layer + " in eXist keeps changing; its layer is as it was last indexed");
        return;
      }
      RemoteLayer fetched = layer;
      layer = fetch(fetched, noted);
      if (layer == null || (layer.equals(fetched) && state.refusal(layer) == null)) {
        return;
      }
    }
    noted.add(layer + " in eXist is no layer: " + state.refusal(layer));
    dropCopy(layer.name());
  }

  /**
   * Copies or refuses a layer, unless it changes meanwhile. Returns it as it then is, or null if it
   * is gone.
   */
  private @Nullable RemoteLayer fetch(RemoteLayer layer, Set<String> noted) throws IOException {
    try (CopyLoad load = warehouse.loadCopy(layer.name(), Load.Mode.REPLACE)) {
      Warnings found = new Warnings();
      GeoCacheException failure = null;
      try {
        new LayerReading(collection, load, found).read(layer);
      } catch (UnreachableException e) {
        throw e;
      } catch (GeoCacheException e) {
        failure = e;
      }
      // eXist holds no lock while it sends a document, so only one that is still the same is whole.
      RemoteLayer now =
          RemoteLayer.of(collection.list(layer.top(), ExistCollection.MAX_CHANGE_WAIT), noted::add)
              .get(layer.name());
      if (layer.equals(now)) {
        if (failure != null) {
          throw failure;
        }
        LayerInfo copy = load.commit();
        state.copied(copy, layer);
        if (copy.extent() == null && !copy.table()) {
          found.add(
              "it has no GML geometry, so no spatial query finds anything in the layer "
                  + copy.name());
        }
        found.lines().forEach(warning -> noted.add(layer + " in eXist: " + warning));
      }
      return now;
    } catch (GeoCacheException e) {
      if (e.kind() != GeoCacheException.Kind.INPUT && e.kind() != GeoCacheException.Kind.LIMIT) {
        throw e;
      }
      state.refused(layer, e.getMessage());
      return layer;
    }
  }

  private Map<String, LayerInfo> copies() {
    try (Snapshot snapshot = warehouse.snapshot()) {
      return snapshot.layers().stream().collect(Collectors.toMap(LayerInfo::name, layer -> layer));
    }
  }

  private void dropCopy(String name) {
    if (copies().containsKey(name)) {
      warehouse.dropCopy(name);
    }
  }

  @Override
  public Load load(String name, Load.Mode mode) {
    RemoteLayer old = beginChange(name);
    try {
      if (old != null && old.isCollection()) {
        throw SourceFaults.bad(
            "the layer "
                + name
                + " is the sub-collection "
                + old
                + " in eXist; change its documents there, or drop it first");
      }
      LayerInfo copy = copies().get(name);
      if (old != null && mode != Load.Mode.REPLACE && (copy == null || !state.isCopy(copy, old))) {
        throw SourceFaults.bad(
            "eXist has "
                + old
                + ", which is not indexed as it stands; use --replace to overwrite it");
      } else if (Resource.pathOf(name).startsWith(ExistCollection.UNFINISHED)) {
        throw SourceFaults.bad(
            "in eXist, no layer's name may start with " + ExistCollection.UNFINISHED);
      }
      String path = old == null ? Resource.pathOf(name) : old.top();
      String revision =
          mode == Load.Mode.REPLACE
              ? ExistCollection.ANY_REVISION
              : old == null ? "" : old.documents().get(0).revision();
      return new ExistLoad(this, warehouse.loadCopy(name, mode), name, path, revision);
    } catch (RuntimeException e) {
      endChange(name);
      throw e;
    }
  }

  @Override
  public void drop(String name) {
    RemoteLayer layer = beginChange(name);
    try {
      if (layer != null && copies().containsKey(name)) {
        collection.remove(layer);
      }
      warehouse.dropCopy(name);
    } finally {
      endChange(name);
    }
  }

  String newDraft() {
    return state.draftPrefix() + drafts.incrementAndGet();
  }

  /** Waits for any other change of a layer, and returns the layer as eXist has it. */
  private @Nullable RemoteLayer beginChange(String name) {
    while (true) {
      awaitNoChangeOf(name);
      comparing.lock();
      try {
        boolean alone;
        synchronized (changing) {
          if (changing.contains(name)) {
            continue;
          }
          alone = changing.isEmpty();
        }
        if (staleness != null) {
          // Fail soon if it still does not answer.
          collection.list(Resource.pathOf(name), MAX_COMMAND_WAIT);
        }
        // With no change under way, every draft of this warehouse is what a crash left.
        collection.prepareChange(alone ? state.draftPrefix() : newDraft());
        RemoteLayer layer = compare(ExistCollection.MAX_CHANGE_WAIT).get(name);
        synchronized (changing) {
          changing.add(name);
        }
        return layer;
      } catch (UnreachableException e) {
        throw refusedChange(e);
      } finally {
        comparing.unlock();
      }
    }
  }

  private void awaitNoChangeOf(String name) {
    synchronized (changing) {
      try {
        while (changing.contains(name)) {
          changing.wait();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new GeoCacheException(
            GeoCacheException.Kind.CANCELLED,
            "interrupted while another load of " + name + " was running",
            e);
      }
    }
  }

  void endChange(String name) {
    synchronized (changing) {
      changing.remove(name);
      changing.notifyAll();
    }
  }

  static GeoCacheException refusedChange(UnreachableException cause) {
    return new GeoCacheException(
        GeoCacheException.Kind.STORAGE, cause.getMessage() + ", so nothing was changed", cause);
  }

  /**
   * Ends {@link #follow}. A comparison that is under way can commit nothing once the warehouse is
   * closed.
   */
  @Override
  public void close() {
    closing.countDown();
  }
}
