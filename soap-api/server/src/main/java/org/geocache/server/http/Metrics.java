package org.geocache.server.http;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import org.geocache.engine.QueryEngine;
import org.geocache.semantic.cache.CacheStatistics;
import org.geocache.server.limit.Scheduler;

/** Counts requests, and prints the server's state in Prometheus's text format. */
public final class Metrics {
  private static final double[] BUCKET_SECONDS = {
    0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30,
  };

  private static final class Series {
    final Map<String, LongAdder> outcomes = new ConcurrentHashMap<>();
    final AtomicLongArray buckets = new AtomicLongArray(BUCKET_SECONDS.length + 1);
    final LongAdder nanos = new LongAdder();
  }

  private final Map<String, Series> operations = new ConcurrentHashMap<>();
  private final LongAdder replyBytes = new LongAdder();
  private final QueryEngine engine;
  private final Scheduler scheduler;

  public Metrics(QueryEngine engine, Scheduler scheduler) {
    this.engine = engine;
    this.scheduler = scheduler;
  }

  void record(String operation, String outcome, long nanos, long bytes) {
    Series series = operations.computeIfAbsent(operation, unused -> new Series());
    series.outcomes.computeIfAbsent(outcome, unused -> new LongAdder()).increment();
    int bucket = 0;
    while (bucket < BUCKET_SECONDS.length && nanos / 1e9 > BUCKET_SECONDS[bucket]) {
      bucket++;
    }
    series.buckets.incrementAndGet(bucket);
    series.nanos.add(nanos);
    replyBytes.add(bytes);
  }

  String text() {
    StringBuilder out = new StringBuilder();
    requests(out);
    single(out, "reply_bytes_total", "Bytes of replies, before gzip.", replyBytes.sum());
    single(out, "queries_running", "Queries that hold a worker.", scheduler.queriesRunning());
    single(out, "queries_waiting", "Queries that wait for a worker.", scheduler.queriesWaiting());
    single(
        out,
        "queries_stuck",
        "Queries that go on after being cancelled.",
        scheduler.queriesStuck());
    CacheStatistics cache = engine.statistics();
    single(out, "cache_capacity_bytes", "The most that the cache retains.", cache.capacity());
    single(out, "cache_bytes", "What the cache retains.", cache.bytes());
    single(out, "cache_regions", "Cached regions.", cache.regions());
    single(out, "cache_queries_total", "Queries that the cache saw.", cache.queries());
    single(out, "cache_hits_total", "Queries answered wholly from the cache.", cache.hits());
    single(out, "cache_partial_hits_total", "Queries answered partly so.", cache.partialHits());
    single(out, "cache_evictions_total", "Regions evicted.", cache.evictions());
    single(out, "warehouse_reads_total", "Features and entries read.", cache.warehouseReads());
    Runtime runtime = Runtime.getRuntime();
    single(out, "heap_max_bytes", "The heap's limit.", runtime.maxMemory());
    single(
        out, "heap_used_bytes", "The heap in use.", runtime.totalMemory() - runtime.freeMemory());
    single(out, "heap_retained_bytes", "The heap in use after the last collections.", retained());
    return out.toString();
  }

  private static long retained() {
    long bytes = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage usage = pool.getType() == MemoryType.HEAP ? pool.getCollectionUsage() : null;
      bytes += usage == null ? 0 : usage.getUsed();
    }
    return bytes;
  }

  private void requests(StringBuilder out) {
    Map<String, Series> sorted = new TreeMap<>(operations);
    head(out, "requests_total", "counter", "Requests, by operation and by ok or the fault's kind.");
    sorted.forEach(
        (operation, series) ->
            new TreeMap<>(series.outcomes)
                .forEach(
                    (outcome, count) -> {
                      String labels = "operation=\"" + operation + "\",outcome=\"" + outcome + "\"";
                      sample(out, "requests_total{" + labels + "}", count.sum());
                    }));
    head(out, "request_seconds", "histogram", "From a request's arrival to its last byte.");
    sorted.forEach(
        (operation, series) -> {
          String label = "operation=\"" + operation + "\"";
          long count = 0;
          for (int i = 0; i <= BUCKET_SECONDS.length; i++) {
            count += series.buckets.get(i);
            String bound = i < BUCKET_SECONDS.length ? Double.toString(BUCKET_SECONDS[i]) : "+Inf";
            sample(out, "request_seconds_bucket{" + label + ",le=\"" + bound + "\"}", count);
          }
          sample(out, "request_seconds_sum{" + label + "}", series.nanos.sum() / 1e9);
          sample(out, "request_seconds_count{" + label + "}", count);
        });
  }

  private static void single(StringBuilder out, String name, String help, long value) {
    head(out, name, name.endsWith("_total") ? "counter" : "gauge", help);
    sample(out, name, value);
  }

  private static void head(StringBuilder out, String name, String type, String help) {
    out.append("# HELP geocache_").append(name).append(' ').append(help).append('\n');
    out.append("# TYPE geocache_").append(name).append(' ').append(type).append('\n');
  }

  private static void sample(StringBuilder out, String series, Number value) {
    out.append("geocache_").append(series).append(' ').append(value).append('\n');
  }
}
