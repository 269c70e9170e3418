package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.geocache.gxq.QueryFile;
import org.geocache.soap.Extent;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Layer;
import org.geocache.soap.LoadRequest;
import org.geocache.soap.QueryRequest;

/**
 * The program behind {@code soap-api/soak}: clients replay a workload against a server while one
 * layer is replaced again and again, by turns with all of its source and with the western half.
 */
public final class Soak {
  private static final int CLIENTS = 32;
  private static final int HEAP_SAMPLES = 6;
  private static final int ROUND_TRIPS = 1000;

  private final GeoCacheClient client;
  private final String serverProcess;
  private final List<QueryRequest> queries;
  private final LoadRequest whole;
  private final LoadRequest half;
  private final long[] wholeAnswers;
  private final long[] halfAnswers;
  private final AtomicLong errors = new AtomicLong();
  private final AtomicLong wrong = new AtomicLong();
  private final AtomicLong onlyWhole = new AtomicLong();
  private final AtomicLong onlyHalf = new AtomicLong();
  private volatile boolean running = true;

  private Soak(String url, String serverProcess, Path workload, Path source) throws IOException {
    client = GeoCacheClient.to(url).token(System.getenv("GEOCACHE_TOKEN")).build();
    this.serverProcess = serverProcess;
    queries =
        QueryFile.split(QueryFile.read(workload)).stream()
            .map(entry -> QueryRequest.of(entry.text()))
            .toList();
    whole = LoadRequest.of(source).withMode(LoadRequest.Mode.REPLACE);
    Extent all = load(whole).extent();
    String west =
        all.minX() + "," + all.minY() + "," + (all.minX() + all.maxX()) / 2 + "," + all.maxY();
    half = whole.withOptions(Map.of("bbox", List.of(west)));
    wholeAnswers = uncachedAnswers();
    load(half);
    halfAnswers = uncachedAnswers();
  }

  /** Takes the server's address and process id, the workload, the source, and the seconds. */
  public static void main(String[] args) throws Exception {
    Soak soak = new Soak(args[0], args[1], Path.of(args[2]), Path.of(args[3]));
    boolean sound = soak.run(Integer.parseInt(args[4]));
    soak.compareWithTheEmptyCall();
    System.exit(sound ? 0 : 1);
  }

  private Layer load(LoadRequest request) {
    return client.load(request, (phase, done, total) -> {}).get(0).layer();
  }

  private long[] uncachedAnswers() throws IOException {
    long[] sums = new long[queries.size()];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = checksum(queries.get(i).withMode(QueryRequest.Mode.NO_CACHE));
    }
    return sums;
  }

  private long checksum(QueryRequest query) throws IOException {
    CRC32C sum = new CRC32C();
    long items =
        client.query(query, new CheckedOutputStream(OutputStream.nullOutputStream(), sum)).items();
    return (items << 32) | sum.getValue();
  }

  private boolean run(int seconds) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    long start = System.nanoTime();
    List<Future<long[]>> clients = new ArrayList<>();
    for (int i = 0; i < CLIENTS; i++) {
      int first = i * queries.size() / CLIENTS;
      clients.add(threads.submit(() -> replayFrom(first)));
    }
    Future<Integer> replacements = threads.submit(this::replaceByTurns);
    List<Long> heap = new ArrayList<>();
    try {
      for (int sample = 1; sample <= HEAP_SAMPLES; sample++) {
        long due = 1000L * seconds * sample / HEAP_SAMPLES;
        Thread.sleep(Math.max(0, due - (System.nanoTime() - start) / 1_000_000));
        running = sample < HEAP_SAMPLES;
        heap.add(liveHeap() >> 20);
      }
    } finally {
      running = false;
      threads.shutdown();
    }
    LongStream all = LongStream.empty();
    for (Future<long[]> each : clients) {
      all = LongStream.concat(all, Arrays.stream(each.get()));
    }
    double elapsed = (System.nanoTime() - start) / 1e9;
    long[] nanos = all.sorted().toArray();
    print("%d clients, %.0f s, %d replacements", CLIENTS, elapsed, replacements.get());
    print("%d requests, %.0f a second", nanos.length, nanos.length / elapsed);
    print("latency: p50 %.1f ms, p99 %.1f ms", millis(nanos, 0.5), millis(nanos, 0.99));
    print("errors: %s; answers of neither version: %s", errors, wrong);
    print("answers that tell the versions apart: %s whole, %s half", onlyWhole, onlyHalf);
    print("live heap after each sixth of the run, in MiB: %s", heap);
    return errors.get() + wrong.get() == 0 && onlyWhole.get() > 0 && onlyHalf.get() > 0;
  }

  private long[] replayFrom(int first) throws IOException {
    LongStream.Builder nanos = LongStream.builder();
    for (int i = first; running; i = (i + 1) % queries.size()) {
      long start = System.nanoTime();
      try {
        long sum = checksum(queries.get(i));
        if (sum != wholeAnswers[i] && sum != halfAnswers[i]) {
          wrong.incrementAndGet();
          print("query %d has the answer of neither version", i + 1);
        } else if (wholeAnswers[i] != halfAnswers[i]) {
          (sum == wholeAnswers[i] ? onlyWhole : onlyHalf).incrementAndGet();
        }
      } catch (GeoCacheFault fault) {
        if (errors.incrementAndGet() <= CLIENTS) {
          print("query %d failed: %s", i + 1, fault.getMessage());
        }
      }
      nanos.add(System.nanoTime() - start);
    }
    return nanos.build().toArray();
  }

  private int replaceByTurns() throws InterruptedException {
    int count = 0;
    while (running) {
      load(count++ % 2 == 0 ? whole : half);
      Thread.sleep(500);
    }
    return count;
  }

  private long liveHeap() throws IOException, InterruptedException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    if (new ProcessBuilder(jcmd, serverProcess, "GC.run").start().waitFor() != 0) {
      throw new IOException("jcmd could not collect the server's heap");
    }
    try (InputStream in = client.address().resolve("/metrics").toURL().openStream()) {
      String name = "geocache_heap_retained_bytes ";
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith(name))
          .mapToLong(line -> Long.parseLong(line.substring(name.length())))
          .findFirst()
          .orElseThrow();
    }
  }

  /** Times the workload's first answer of 1 to 10 items, by turns with pings. */
  private void compareWithTheEmptyCall() throws IOException {
    load(whole);
    int small = 0;
    while (wholeAnswers[small] >> 32 < 1 || wholeAnswers[small] >> 32 > 10) {
      small++;
    }
    long[] pings = new long[ROUND_TRIPS];
    long[] answers = new long[ROUND_TRIPS];
    // The first half warms up, and the second overwrites it.
    for (int i = 0; i < 2 * ROUND_TRIPS; i++) {
      long start = System.nanoTime();
      client.ping();
      long middle = System.nanoTime();
      checksum(queries.get(small));
      pings[i % ROUND_TRIPS] = middle - start;
      answers[i % ROUND_TRIPS] = System.nanoTime() - middle;
    }
    Arrays.sort(pings);
    Arrays.sort(answers);
    print(
        "one client, median of %d: ping %.2f ms, query %d (%d items, cached) %.2f ms",
        ROUND_TRIPS,
        millis(pings, 0.5),
        small + 1,
        wholeAnswers[small] >> 32,
        millis(answers, 0.5));
  }

  private static double millis(long[] sortedNanos, double quantile) {
    return sortedNanos[(int) (quantile * (sortedNanos.length - 1))] / 1e6;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
