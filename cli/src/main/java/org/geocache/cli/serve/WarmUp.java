package org.geocache.cli.serve;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.geocache.GeoCacheException;
import org.geocache.cli.demo.DemoTown;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.SemanticEngine;
import org.geocache.gxq.QueryFile;
import org.geocache.semantic.execution.Tuning;
import org.geocache.server.GeoCacheServer;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.QueryRequest;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.store.Warehouse;

/**
 * Has the JVM load and compile a server's code before its first client comes. It serves itself a
 * small town from a temporary folder, so it touches neither the user's layers nor their cache.
 */
final class WarmUp {
  private static final String QUERIES = "warm-up.gxq";
  private static final DemoTown TOWN = new DemoTown(1_500, 4_000, 1);
  private static final long CACHE_BYTES = 16 << 20;

  /** The deliveries are then read as a large layer is, and the others as small ones are. */
  private static final int BULK_FEATURES = 2_000;

  private static final long SOLO_NANOS = 300_000;

  private static final long MAX_PRELOADED_BYTES = 2L << 30;

  private WarmUp() {}

  /** Starts to map the indexes of the smallest layers, and to build any that is missing. */
  static void preload(Warehouse warehouse) {
    Thread thread =
        new Thread(
            () -> {
              try (Snapshot snapshot = warehouse.snapshot()) {
                long room = MAX_PRELOADED_BYTES;
                for (LayerInfo layer :
                    snapshot.layers().stream()
                        .sorted(Comparator.comparingInt(LayerInfo::features))
                        .toList()) {
                  room -= snapshot.layer(layer.name()).preload(room);
                }
              } catch (GeoCacheException | IllegalStateException damagedOrClosed) {
                // A query of that layer will say what is wrong.
              }
            },
            "geocache-preload");
    thread.setDaemon(true);
    thread.start();
  }

  /** Rehearses for about so long, or until it is told to stop. Returns how many queries it ran. */
  static int run(Duration time, BooleanSupplier stopped) throws IOException {
    long end = System.nanoTime() + time.toNanos();
    return run(sent -> System.nanoTime() - end >= 0 || stopped.getAsBoolean());
  }

  static int run(IntPredicate isEnough) throws IOException {
    Path folder = Files.createTempDirectory("geocache");
    Tuning usual = Tuning.standard();
    Tuning tuning =
        new Tuning(
            usual.cores(), SOLO_NANOS, BULK_FEATURES, usual.spillBytes(), usual.gatheredTuples());
    try (Warehouse warehouse = Warehouse.open(folder);
        QueryEngine engine =
            new SemanticEngine(warehouse, QueryEngine.POLICIES.get(0), CACHE_BYTES, tuning)) {
      TOWN.loadInto(warehouse);
      try (GeoCacheServer server = GeoCacheServer.on(warehouse, engine).start()) {
        return rehearse(GeoCacheClient.to(server.address().toString()).build(), engine, isEnough);
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static int rehearse(GeoCacheClient client, QueryEngine engine, IntPredicate isEnough)
      throws IOException {
    List<String> queries = queries();
    int sent = 0;
    for (; !isEnough.test(sent); sent++) {
      if (sent % queries.size() == 0) {
        engine.clearCache();
      }
      QueryRequest request = QueryRequest.of(queries.get(sent % queries.size()));
      // The second is a hit. Clients may ask for either kind of reply.
      client.query(request, OutputStream.nullOutputStream());
      client.query(request, OutputStream.nullOutputStream());
      client.query(request);
    }
    return sent;
  }

  static List<String> queries() throws IOException {
    try (InputStream in = requireNonNull(WarmUp.class.getResourceAsStream(QUERIES))) {
      return List.of(QueryFile.read(in, QUERIES).split("\n;;\n"));
    }
  }
}
