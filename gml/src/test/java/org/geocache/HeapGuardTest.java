package org.geocache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case runs in a JVM of its own, which dies if its heap ever runs out. */
@Timeout(180)
class HeapGuardTest {
  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseParallelGC", "-XX:+UseG1GC", "-XX:+UseSerialGC"})
  void onlyTheWorkThatHoardsIsCancelled(String collector) throws Exception {
    assertThat(run(Hoarders.class, collector, "-Xmx96m"))
        .containsExactly(
            "itself: LIMIT " + HeapGuard.outOfMemory().getMessage(),
            "second thread: LIMIT " + HeapGuard.outOfMemory().getMessage(),
            "load: LIMIT the load needs more memory than there is; raise -Xmx",
            "bystander cancelled: false");
  }

  @Test
  void aSmallQueryLoadsNoManagementClassAndLeavesNoThread() throws Exception {
    assertThat(run(SmallQuery.class, "-verbose:class", "-Xmx1g"))
        .anyMatch(line -> line.contains(HeapGuard.class.getName()))
        .noneMatch(line -> line.contains("java.lang.management"))
        .contains("guards that ended: 1");
  }

  private static List<String> run(Class<?> main, String option, String heap) throws Exception {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                option,
                heap,
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName())
            .redirectErrorStream(true)
            .start();
    try {
      List<String> lines = new String(jvm.getInputStream().readAllBytes(), UTF_8).lines().toList();
      assertThat(jvm.waitFor()).as("%s", lines).isZero();
      return lines;
    } finally {
      jvm.destroyForcibly();
    }
  }

  static final class Hoarders {
    private Hoarders() {}

    public static void main(String[] arguments) {
      HeapGuard guard = new HeapGuard();
      Cancellation first = new Cancellation();
      hoard("itself", guard.watch(first), first);

      Cancellation bystander = new Cancellation();
      Cancellation second = new Cancellation();
      Cancellation load = new Cancellation();
      try (HeapGuard.Watch unusedBystander = guard.watch(bystander)) {
        try (HeapGuard.Watch unused = guard.watch(second)) {
          CompletableFuture.runAsync(() -> hoard("second thread", guard.watch(second), second))
              .join();
        }
        CompletableFuture.runAsync(() -> hoard("load", guard.watchLoad(load), load)).join();
      }
      System.out.println("bystander cancelled: " + bystander.isCancelled());
    }

    private static void hoard(String who, HeapGuard.Watch watch, Cancellation cancellation) {
      List<byte[]> hoard = new ArrayList<>();
      try (watch) {
        while (hoard.add(new byte[100_000])) {
          cancellation.check();
          LockSupport.parkNanos(1_000_000);
        }
      } catch (GeoCacheException e) {
        System.out.println(who + ": " + e.kind() + " " + e.getMessage());
      }
    }
  }

  static final class SmallQuery {
    private SmallQuery() {}

    public static void main(String[] arguments) throws InterruptedException {
      List<Thread> guards;
      try (HeapGuard.Watch unused = new HeapGuard().watch(new Cancellation())) {
        Thread.sleep(100);
        guards =
            Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("geocache-heap-guard"))
                .toList();
      }
      for (Thread guard : guards) {
        guard.join();
      }
      System.out.println("guards that ended: " + guards.size());
    }
  }
}
