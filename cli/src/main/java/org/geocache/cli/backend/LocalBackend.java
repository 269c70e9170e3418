package org.geocache.cli.backend;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.answer.Output;
import org.geocache.cli.command.Terminal;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.Report;
import org.geocache.engine.SemanticEngine;
import org.geocache.etl.Loader;
import org.geocache.etl.Source;
import org.geocache.etl.exist.ExistAddress;
import org.geocache.etl.exist.ExistMirror;
import org.geocache.etl.export.Export;
import org.geocache.etl.job.LoadListener;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.LoadReport;
import org.geocache.semantic.cache.CacheStatistics;
import org.geocache.server.answer.AnswerOutput;
import org.geocache.server.map.MapRequest;
import org.geocache.soap.Description;
import org.geocache.soap.server.LayerDescriber;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.store.StoreOfRecord;
import org.geocache.warehouse.store.Warehouse;
import org.jspecify.annotations.Nullable;

/** A warehouse that this process holds. The engine starts with the first query. */
public final class LocalBackend implements Backend {
  public static final Duration EXIST_INTERVAL = Duration.ofSeconds(5);

  private final Warehouse warehouse;
  private final CacheOptions cache;
  private @Nullable ExistMirror mirror;
  private @Nullable QueryEngine engine;

  public LocalBackend(Warehouse warehouse, CacheOptions cache) {
    this.warehouse = warehouse;
    this.cache = cache;
  }

  /** Opens a warehouse, and leaves no new one behind if the folder's name was mistyped. */
  public static LocalBackend open(DbOption db, CacheOptions cache, Terminal terminal)
      throws IOException {
    Path folder = db.folder();
    if (!Files.exists(folder) && db.exist() == null) {
      throw new GeoCacheException(
          GeoCacheException.Kind.STORAGE,
          "there is no warehouse in "
              + folder
              + "; name one with --db, or make one with 'geocache load' or 'geocache demo'");
    }
    return openOrCreate(db, cache, terminal);
  }

  public static LocalBackend openOrCreate(DbOption db, CacheOptions cache, Terminal terminal)
      throws IOException {
    ExistAddress exist = db.exist();
    return over(Warehouse.open(db.folder()), exist, cache, terminal);
  }

  /** Takes over an open warehouse, and brings it up to date if its layers are in eXist. */
  public static LocalBackend over(
      Warehouse warehouse, @Nullable ExistAddress exist, CacheOptions cache, Terminal terminal)
      throws IOException {
    LocalBackend backend = new LocalBackend(warehouse, cache);
    warehouse.openingChanges().forEach(terminal::warn);
    try {
      if (exist != null || Files.exists(warehouse.directory().resolve(StoreOfRecord.FILE))) {
        backend.mirror = ExistMirror.attach(warehouse, exist, System.getenv(), terminal::warn);
      }
      return backend;
    } catch (IOException | RuntimeException e) {
      warehouse.close();
      throw e;
    }
  }

  /** Looks for changes in eXist after each pause, if the layers are there. */
  public void followExist(Duration pause) {
    if (mirror != null) {
      mirror.follow(pause);
    }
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
  public Description describe(String layer) {
    return LayerDescriber.describe(warehouse, layer, new Cancellation());
  }

  @Override
  public LoadReport load(Source source, LoadOptions options, LoadListener listener)
      throws IOException {
    return new Loader(warehouse).load(source, options, listener);
  }

  @Override
  public List<String> export(String layer, Output output, OutputStream out) throws IOException {
    try (Snapshot snapshot = warehouse.snapshot();
        Export export = new Export(output, out, warehouse.functions(), bytes -> {})) {
      export.layer(snapshot.layer(layer));
      return export.warnings();
    }
  }

  @Override
  public void drop(String layer) {
    warehouse.drop(layer);
  }

  @Override
  public Report query(Query query, Output output, boolean explain, OutputStream out)
      throws IOException {
    Report report =
        new AnswerOutput(
                engine(), warehouse.functions(), output, MapRequest.standard(), bytes -> {})
            .write(query, out, null);
    // That eXist is down was said when the warehouse was opened.
    return report.without(warehouse.staleness());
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
      if (mirror != null) {
        mirror.close();
      }
      if (engine != null) {
        engine.close();
      }
    }
  }
}
