package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.geocache.HeapGuard;
import org.geocache.engine.Query;
import org.geocache.server.GeoCacheServer;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.QueryRequest;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs a server in a JVM of its own, which has a small heap and dies if that ever runs out. */
class HeapGuardTest {
  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseParallelGC", "-XX:+UseG1GC"})
  @Timeout(180)
  void aHoardingQueryIsCancelledBeforeTheHeapRunsOut(String collector, @TempDir Path folder)
      throws Exception {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                collector,
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(new String(jvm.getInputStream().readAllBytes(), UTF_8).lines())
          .containsSubsequence(
              HeapGuard.outOfMemory().getMessage(), "an answer larger than the heap: 3");
      assertThat(jvm.waitFor()).isZero();
    } finally {
      jvm.destroyForcibly();
    }
  }

  static final class SmallHeap {
    private SmallHeap() {}

    private static void hoard(Query query) {
      List<byte[]> hoard = new ArrayList<>();
      while (!query.cancellation().isCancelled()) {
        hoard.add(new byte[100_000]);
        LockSupport.parkNanos(1_000_000);
      }
      System.out.println("hoarded blocks: " + hoard.size());
    }

    public static void main(String[] folder) throws IOException {
      ScriptedEngine engine = new ScriptedEngine();
      engine.script =
          (query, out) -> {
            hoard(query);
            query.cancellation().check();
          };
      try (Warehouse warehouse = Warehouse.open(Path.of(folder[0]));
          GeoCacheServer server = GeoCacheServer.on(warehouse, engine).start()) {
        try {
          server.client().query(QueryRequest.of("1"));
        } catch (GeoCacheFault fault) {
          System.out.println(fault.getMessage());
        }
        engine.script =
            (query, out) -> {
              byte[] block = "x".repeat(100_000).getBytes(UTF_8);
              for (int i = 0; i < 1500; i++) {
                out.write(block);
              }
            };
        long items =
            server.client().query(QueryRequest.of("1"), OutputStream.nullOutputStream()).items();
        System.out.println("an answer larger than the heap: " + items);
      }
    }
  }
}
