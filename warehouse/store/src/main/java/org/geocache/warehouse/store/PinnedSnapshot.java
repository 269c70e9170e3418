package org.geocache.warehouse.store;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.geocache.HeapGuard;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.PlainQuery;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/** A hold on one {@link Generation}. */
public final class PinnedSnapshot implements Snapshot {
  private final Warehouse warehouse;
  private final Generation generation;
  private final AtomicBoolean closed = new AtomicBoolean();

  PinnedSnapshot(Warehouse warehouse, Generation held) {
    this.warehouse = warehouse;
    generation = held;
  }

  public Generation generation() {
    if (closed.get()) {
      throw new IllegalStateException("the snapshot is closed");
    }
    return generation;
  }

  public HeapGuard heapGuard() {
    return warehouse.heapGuard();
  }

  /** Another hold on the same generation. */
  public PinnedSnapshot share() {
    if (!generation().tryHold()) {
      throw new IllegalStateException("the snapshot is closed");
    }
    return new PinnedSnapshot(warehouse, generation);
  }

  @Override
  public List<LayerInfo> layers() {
    return generation.infos();
  }

  @Override
  public @Nullable StoredLayer find(String name) {
    LayerVersion version = generation().find(name);
    return version == null ? null : version.layer();
  }

  @Override
  public StoredLayer layer(String name) {
    return generation().get(name).layer();
  }

  @Override
  public StoredLayer document(String uri) {
    return generation().document(uri).layer();
  }

  @Override
  public void runPlain(PlainQuery query, PlainQuery.Results results) {
    warehouse.plainEngine().run(this, query, results);
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      warehouse.release(generation);
    }
  }
}
