package org.geocache.benchmarks;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.Report;
import org.geocache.semantic.cache.Match;
import org.geocache.warehouse.store.Warehouse;

/** The semantic cache against a cache of answers by their query's text, and against no cache. */
record AgainstTextCache(Warehouse warehouse, List<String> queries, long size) {
  /** A workload may number its queries in comments, which would hide every repeat. */
  private static final Pattern OPENING_COMMENT = Pattern.compile("(?s)\\A\\(:.*?:\\)\\s*");

  /** A way of answering, with its counts in the latest pass and the times of the measured ones. */
  private static final class Contender {
    final Query.Mode mode;
    final boolean byText;
    final Timings times = new Timings();
    long hits;
    long reads;

    Contender(Query.Mode mode, boolean byText) {
      this.mode = mode;
      this.byText = byText;
    }

    void count(Report report) {
      hits += report.match() == Match.EXACT || report.match() == Match.CONTAINING ? 1 : 0;
      reads += report.warehouseReads();
    }

    String reads() {
      return Table.number(reads);
    }
  }

  static Table measure(Bench bench) throws IOException {
    Table table =
        new Table(
            "Against an exact-text cache, and against none",
            "workload",
            "size",
            "cache",
            "hits",
            "warehouse reads",
            "first pass, warm JVM",
            "GeoCache's time / this",
            "target");
    // These passes are short, and the margin is small beside their noise.
    measure(bench, bench.browsing(), bench.warmUps(), 3 * bench.repeats, table);
    for (DataSet data : bench.analyses()) {
      measure(bench, data, 0, bench.repeats, table);
    }
    return table;
  }

  private static void measure(Bench bench, DataSet data, int warmUps, int repeats, Table table)
      throws IOException {
    for (Workload workload : bench.workloads(data)) {
      List<String> queries =
          workload.queries().stream()
              .map(query -> OPENING_COMMENT.matcher(query).replaceFirst(""))
              .toList();
      try (Warehouse warehouse = Warehouse.open(data.db())) {
        for (long size : new long[] {2L << 20, Engines.DEFAULT_CACHE}) {
          new AgainstTextCache(warehouse, queries, size)
              .compare(workload.name(), warmUps, repeats, table);
        }
      }
    }
  }

  private void compare(String workload, int warmUps, int repeats, Table table) throws IOException {
    Contender own = new Contender(Query.Mode.CACHED, false);
    Contender text = new Contender(Query.Mode.NO_CACHE, true);
    Contender none = new Contender(Query.Mode.NO_CACHE, false);
    long right = checksum(none);
    if (checksum(own) != right || checksum(text) != right) {
      throw new IOException("a cache of " + size + " bytes changes the answers to " + workload);
    }
    List<Contender> order = new ArrayList<>(List.of(own, text, none));
    for (int round = -warmUps; round < repeats; round++) {
      for (Contender contender : order) {
        double millis = pass(contender, OutputStream.nullOutputStream());
        if (round >= 0) {
          contender.times.add(millis);
        }
      }
      Collections.rotate(order, 1);
    }
    double toText = own.times.median() / text.times.median();
    double toNone = own.times.median() / none.times.median();
    String faster = Table.target("faster", toText < 1);
    String noSlower = Table.target("≤ 1.05×", toNone <= 1.05);
    String mebibytes = (size >> 20) + " MiB";
    table.add(workload, mebibytes, "GeoCache", own.hits, own.reads(), own.times, "", "");
    table.add("", "", "Caffeine", text.hits, text.reads(), text.times, Table.ratio(toText), faster);
    table.add("", "", "`--no-cache`", "", none.reads(), none.times, Table.ratio(toNone), noSlower);
  }

  private long checksum(Contender contender) throws IOException {
    CRC32 checksum = new CRC32();
    pass(contender, new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
    return checksum.getValue();
  }

  /** Returns the time by the clock, which includes what an engine does after an answer's end. */
  private double pass(Contender contender, OutputStream out) throws IOException {
    Cache<String, byte[]> answers =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(size)
            .weigher((String query, byte[] answer) -> query.length() + answer.length)
            .build();
    contender.hits = 0;
    contender.reads = 0;
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (QueryEngine engine = Engines.open(warehouse, size)) {
      long start = System.nanoTime();
      for (String query : queries) {
        if (!contender.byText) {
          contender.count(engine.run(Query.of(query, contender.mode), out));
          continue;
        }
        byte[] answer = answers.getIfPresent(query);
        if (answer == null) {
          buffer.reset();
          contender.reads += engine.run(Query.of(query, contender.mode), buffer).warehouseReads();
          answer = buffer.toByteArray();
          answers.put(query, answer);
        } else {
          contender.hits++;
        }
        out.write(answer);
      }
      return Timings.since(start);
    }
  }
}
