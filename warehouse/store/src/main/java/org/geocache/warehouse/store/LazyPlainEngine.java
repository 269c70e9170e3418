package org.geocache.warehouse.store;

import java.util.Optional;
import java.util.ServiceLoader;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunctions;
import org.geocache.warehouse.PlainQuery;

/** Finds the engine when it is first needed, since searching the class path opens every jar. */
final class LazyPlainEngine implements PlainEngine {
  private final FolderLayout layout;
  private final GeoFunctions functions;
  private Optional<PlainEngine> engine = Optional.empty();
  private boolean sought;
  private boolean closed;

  LazyPlainEngine(FolderLayout layout, GeoFunctions functions) {
    this.layout = layout;
    this.functions = functions;
  }

  @Override
  public void run(PinnedSnapshot snapshot, PlainQuery query, PlainQuery.Results results) {
    engine().orElseThrow(this::unavailable).run(snapshot, query, results);
  }

  @Override
  public void retire(String stem) {
    engine().ifPresent(found -> found.retire(stem));
  }

  @Override
  public void invalidate() {
    engine().ifPresent(PlainEngine::invalidate);
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    engine().ifPresent(PlainEngine::close);
  }

  private synchronized Optional<PlainEngine> engine() {
    if (!sought && !closed) {
      sought = true;
      engine =
          ServiceLoader.load(Provider.class, Provider.class.getClassLoader())
              .findFirst()
              .map(provider -> provider.open(layout, functions));
    }
    return engine;
  }

  private synchronized GeoCacheException unavailable() {
    return new GeoCacheException(
        GeoCacheException.Kind.STORAGE,
        closed
            ? "the warehouse is closed"
            : "a plain query needs geocache-exist on the class path");
  }
}
