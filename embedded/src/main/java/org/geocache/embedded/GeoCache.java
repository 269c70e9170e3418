package org.geocache.embedded;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.geocache.GeoCacheException;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.SemanticEngine;
import org.geocache.etl.Loader;
import org.geocache.etl.Source;
import org.geocache.etl.job.LoadListener;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.LoadReport;
import org.geocache.etl.job.Reject;
import org.geocache.etl.job.Setting;
import org.geocache.gml.Wkt;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.store.StoreOfRecord;
import org.geocache.warehouse.store.Warehouse;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A warehouse with its cache, in this process. Threads may share it.
 *
 * <p>A wrong query, file or option is a {@link GeoCacheException}, whose message names the place
 * and the cause.
 */
public final class GeoCache implements AutoCloseable {
  private static final long DEFAULT_CACHE_BYTES = 256 << 20;

  /**
   * What a load has done.
   *
   * @param features how many the layer now has
   * @param rejects each record that {@code skip-bad} left out, with its place and the reason
   */
  public record Loaded(
      String layer,
      long features,
      @Nullable String crs,
      List<String> warnings,
      List<String> rejects) {}

  private final Warehouse warehouse;
  private final QueryEngine engine;
  private final Set<Answer> running = ConcurrentHashMap.newKeySet();
  private boolean closed;

  private GeoCache(Warehouse warehouse, long cacheBytes) {
    this.warehouse = warehouse;
    engine = new SemanticEngine(warehouse, QueryEngine.POLICIES.get(0), cacheBytes);
  }

  /**
   * Opens the warehouse in a folder, or makes one there. Its cache takes at most 256 MiB, or a
   * quarter of the heap.
   */
  public static GeoCache open(Path folder) {
    return open(folder, Math.min(DEFAULT_CACHE_BYTES, Runtime.getRuntime().maxMemory() / 4));
  }

  public static GeoCache open(Path folder, long cacheBytes) {
    if (cacheBytes < 0) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, "the cache's size must not be negative");
    } else if (Files.exists(folder.resolve(StoreOfRecord.FILE))) {
      throw new GeoCacheException(
          GeoCacheException.Kind.STORAGE,
          "the layers of "
              + folder
              + " are kept in an eXist server; use 'geocache serve' and the SOAP client");
    }
    return new GeoCache(Warehouse.open(folder), cacheBytes);
  }

  public List<Loaded> load(Path file) throws IOException {
    return load(file, Map.of());
  }

  /**
   * Loads a file or a folder of tiles. A GeoPackage or a zip may give several layers, each wholly
   * or not at all.
   *
   * @param options those of {@code geocache load} without their dashes, such as {@code "to-crs"}; a
   *     flag has the value {@code "true"}
   */
  public List<Loaded> load(Path file, Map<String, String> options) throws IOException {
    requireOpen();
    LoadOptions settings = settings(options);
    List<Source> sources = Source.files(file, settings);
    if (sources.size() > 1 && settings.get(Setting.LAYER) != null && !settings.is(Setting.APPEND)) {
      sources = List.of(Source.together(sources));
    }
    List<Loaded> loaded = new ArrayList<>();
    for (Source source : sources) {
      List<String> rejects = new ArrayList<>();
      LoadReport report =
          new Loader(warehouse)
              .load(
                  source,
                  settings,
                  new LoadListener() {
                    @Override
                    public void rejected(Reject reject) {
                      rejects.add(reject.place() + ": " + reject.reason());
                    }
                  });
      loaded.add(
          new Loaded(
              report.layer(),
              report.features(),
              report.crs(),
              report.warnings(),
              List.copyOf(rejects)));
    }
    return loaded;
  }

  private static LoadOptions settings(Map<String, String> options) {
    LoadOptions settings = LoadOptions.DEFAULT;
    for (Map.Entry<String, String> option : options.entrySet()) {
      Setting setting = LoadOptions.setting(option.getKey());
      if (!setting.isFlag()) {
        settings = settings.with(setting, option.getValue());
      } else if (option.getValue().equals("true")) {
        settings = settings.with(setting);
      } else if (!option.getValue().equals("false")) {
        throw new GeoCacheException(
            GeoCacheException.Kind.INPUT,
            option.getKey() + " is \"true\" or \"false\", not \"" + option.getValue() + "\"");
      }
    }
    settings.validate();
    return settings;
  }

  /** The names of the layers, sorted. */
  public List<String> layers() {
    requireOpen();
    try (Snapshot snapshot = warehouse.snapshot()) {
      return snapshot.layers().stream().map(LayerInfo::name).toList();
    }
  }

  public void drop(String layer) {
    requireOpen();
    warehouse.drop(layer);
  }

  public Answer query(String xquery) {
    return query(xquery, Map.of());
  }

  /**
   * Starts a query, and waits for its first item.
   *
   * @param variables the values of its external variables: strings, numbers, booleans, and JTS
   *     geometries, which arrive as text for {@code geo:from-wkt}
   */
  public Answer query(String xquery, Map<String, ?> variables) {
    Map<String, Object> values = new HashMap<>();
    variables.forEach((name, value) -> values.put(name, atomic(name, value)));
    Answer answer = start(Query.of(xquery, values, Query.Mode.CACHED));
    answer.awaitItem();
    return answer;
  }

  private synchronized Answer start(Query query) {
    requireOpen();
    Answer answer = new Answer(engine, query, running::remove);
    running.add(answer);
    answer.start();
    return answer;
  }

  private static Object atomic(String name, @Nullable Object value) {
    if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return ((Number) value).longValue();
    } else if (value instanceof Float number) {
      return number.doubleValue();
    } else if (value instanceof Geometry geometry) {
      return (geometry.getSRID() > 0 ? "SRID=" + geometry.getSRID() + ";" : "")
          + Wkt.write(geometry);
    } else if (value instanceof String
        || value instanceof Long
        || value instanceof Double
        || value instanceof BigDecimal
        || value instanceof Boolean) {
      return value;
    }
    throw new GeoCacheException(
        GeoCacheException.Kind.INPUT,
        "$" + name + " must be a string, a number, a boolean or a geometry");
  }

  private synchronized void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the warehouse has been closed");
    }
  }

  /** Stops the queries that are running, and lets other programs open the warehouse. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      try (warehouse;
          engine) {
        List.copyOf(running).forEach(Answer::close);
      }
    }
  }
}
