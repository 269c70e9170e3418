package org.geocache.warehouse;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A hold on one {@link Generation}. */
final class HeldSnapshot implements Snapshot {
  private final Warehouse warehouse;
  private final Generation generation;
  private final AtomicBoolean closed = new AtomicBoolean();

  HeldSnapshot(Warehouse warehouse, Generation held) {
    this.warehouse = warehouse;
    generation = held;
  }

  Generation generation() {
    if (closed.get()) {
      throw new IllegalStateException("the snapshot is closed");
    }
    return generation;
  }

  /** Another hold on the same generation. */
  HeldSnapshot share() {
    if (!generation().tryHold()) {
      throw new IllegalStateException("the snapshot is closed");
    }
    return new HeldSnapshot(warehouse, generation);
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
    warehouse.exist().run(this, query, results);
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      warehouse.release(generation);
    }
  }
}
