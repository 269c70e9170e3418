package org.geocache.benchmarks;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.Report;
import org.geocache.semantic.cache.Match;
import org.geocache.warehouse.store.Warehouse;

/** What the semantics add to a cache of answers by their query's text, over the same indexes. */
final class AgainstTextCache {
  /** A workload may number its queries in comments, which would hide every repeat. */
  private static final Pattern OPENING_COMMENT = Pattern.compile("(?s)\\A\\(:.*?:\\)\\s*");

  private record Pass(long hits, long reads, double millis) {}

  private AgainstTextCache() {}

  static Table measure(Bench bench) throws IOException {
    Table table =
        new Table(
            "Against an exact-text cache",
            "workload",
            "size",
            "cache",
            "hits",
            "warehouse reads",
            "first pass, warm JVM",
            "speed-up");
    try (Warehouse warehouse = Warehouse.open(bench.browsing().db())) {
      for (Workload workload : bench.workloads(bench.browsing())) {
        List<String> queries =
            workload.queries().stream()
                .map(query -> OPENING_COMMENT.matcher(query).replaceFirst(""))
                .toList();
        for (long size : new long[] {2L << 20, Engines.DEFAULT_CACHE}) {
          Timings byText = new Timings();
          Timings byMeaning = new Timings();
          Pass text = byText(warehouse, queries, size);
          Pass semantic = byMeaning(warehouse, queries, size);
          for (int round = 1 - bench.warmUps(); round < bench.repeats; round++) {
            text = byText(warehouse, queries, size);
            semantic = byMeaning(warehouse, queries, size);
            if (round >= 0) {
              byText.add(text.millis());
              byMeaning.add(semantic.millis());
            }
          }
          String mebibytes = (size >> 20) + " MiB";
          String speedUp = Table.ratio(byText.median() / byMeaning.median());
          table.add(
              workload.name(),
              mebibytes,
              "Caffeine",
              text.hits(),
              Table.number(text.reads()),
              byText,
              "");
          table.add(
              "",
              "",
              "GeoCache",
              semantic.hits(),
              Table.number(semantic.reads()),
              byMeaning,
              speedUp);
        }
      }
    }
    return table;
  }

  private static Pass byMeaning(Warehouse warehouse, List<String> queries, long size)
      throws IOException {
    List<Report> reports = Engines.pass(warehouse, queries, Query.Mode.CACHED, size);
    return new Pass(
        reports.stream()
            .filter(report -> report.match() == Match.EXACT || report.match() == Match.CONTAINING)
            .count(),
        reports.stream().mapToLong(Report::warehouseReads).sum(),
        Engines.millis(reports));
  }

  private static Pass byText(Warehouse warehouse, List<String> queries, long size)
      throws IOException {
    Cache<String, byte[]> answers =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(size)
            .weigher((String query, byte[] answer) -> query.length() + answer.length)
            .build();
    long hits = 0;
    long reads = 0;
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (QueryEngine engine = Engines.open(warehouse, size);
        OutputStream out = OutputStream.nullOutputStream()) {
      long start = System.nanoTime();
      for (String query : queries) {
        byte[] answer = answers.getIfPresent(query);
        if (answer == null) {
          buffer.reset();
          reads += engine.run(Query.of(query, Query.Mode.NO_CACHE), buffer).warehouseReads();
          answer = buffer.toByteArray();
          answers.put(query, answer);
        } else {
          hits++;
        }
        out.write(answer);
      }
      return new Pass(hits, reads, Timings.since(start));
    }
  }
}
