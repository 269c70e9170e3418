package org.geocache.cli.backend;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.answer.OutputFormat;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.Report;
import org.geocache.engine.SemanticEngine;
import org.geocache.etl.Loader;
import org.geocache.etl.Source;
import org.geocache.etl.export.LayerExport;
import org.geocache.etl.job.LoadListener;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.LoadReport;
import org.geocache.semantic.cache.CacheStatistics;
import org.geocache.server.map.MapRequest;
import org.geocache.server.map.SvgMap;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.store.Warehouse;
import org.jspecify.annotations.Nullable;

/** A warehouse that this process holds. The engine starts with the first query. */
public final class LocalBackend implements Backend {
  private final Warehouse warehouse;
  private final CacheOptions cache;
  private @Nullable QueryEngine engine;

  private LocalBackend(Warehouse warehouse, CacheOptions cache) {
    this.warehouse = warehouse;
    this.cache = cache;
  }

  /** Opens a warehouse, and leaves no new one behind if the folder's name was mistyped. */
  public static LocalBackend open(Path folder, CacheOptions cache) {
    if (!Files.exists(folder)) {
      throw new GeoCacheException(
          GeoCacheException.Kind.STORAGE,
          "there is no warehouse in "
              + folder
              + "; name one with --db, or make one with 'geocache load' or 'geocache demo'");
    }
    return openOrCreate(folder, cache);
  }

  public static LocalBackend openOrCreate(Path folder, CacheOptions cache) {
    return new LocalBackend(Warehouse.open(folder), cache);
  }

  public static QueryEngine newEngine(Warehouse warehouse, String policy, long bytes) {
    return new SemanticEngine(warehouse, policy, bytes);
  }

  public Warehouse warehouse() {
    return warehouse;
  }

  public synchronized QueryEngine engine() {
    if (engine == null) {
      engine = newEngine(warehouse, cache.policy(), cache.bytes());
    }
    return engine;
  }

  @Override
  public List<LayerInfo> layers() {
    try (Snapshot snapshot = warehouse.snapshot()) {
      return snapshot.layers();
    }
  }

  @Override
  public LoadReport load(Source source, LoadOptions options, LoadListener listener)
      throws IOException {
    return new Loader(warehouse).load(source, options, listener);
  }

  @Override
  public void export(String layer, OutputFormat format, OutputStream out) throws IOException {
    try (Snapshot snapshot = warehouse.snapshot()) {
      LayerExport.write(snapshot.layer(layer), format, out);
    }
  }

  @Override
  public void drop(String layer) {
    warehouse.drop(layer);
  }

  @Override
  public Report query(Query query, OutputFormat format, boolean explain, OutputStream out)
      throws IOException {
    return switch (format) {
      case XML -> engine().run(query, out);
      case SVG -> engine().run(query, new SvgMap(out, MapRequest.standard()));
      default -> engine().run(query, format.writer(out));
    };
  }

  @Override
  public CacheStatistics statistics() {
    return engine().statistics();
  }

  @Override
  public void clearCache() {
    engine().clearCache();
  }

  @Override
  public synchronized void close() {
    try (warehouse) {
      if (engine != null) {
        engine.close();
      }
    }
  }
}
