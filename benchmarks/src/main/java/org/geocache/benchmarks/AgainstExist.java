package org.geocache.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.warehouse.store.Warehouse;

/** Plain eXist, on samples: a whole workload or join would take it many minutes. */
final class AgainstExist {
  private static final int ROADS = 1000;

  private record Pair(double plain, double planned) {}

  private AgainstExist() {}

  static Table measure(Bench bench) throws IOException {
    Table table =
        new Table(
            "Against plain eXist", "queries", "eXist", "GeoCache, no cache", "speed-up", "target");
    join(bench, table);
    selections(bench, table);
    table.note("Every answer that eXist gave is the same as GeoCache's, byte for byte.");
    return table;
  }

  private static void join(Bench bench, Table table) throws IOException {
    int rows = bench.small ? 2 : 20;
    try (Warehouse warehouse = Warehouse.open(new TownData(bench).browsing().db())) {
      double plain;
      try (QueryEngine engine = Engines.open(warehouse, Engines.DEFAULT_CACHE)) {
        double first = compare(engine, joinOfFirst(rows)).plain();
        double faster = Math.min(first, compare(engine, joinOfFirst(rows)).plain());
        // The nested loop is linear in its rows, once what it costs with none is left out.
        plain = (faster - compare(engine, joinOfFirst(0)).plain()) / rows * ROADS;
      }
      Timings planned = new Timings();
      List<String> whole = List.of(join("doc(\"roads.xml\")/roads/Object"));
      for (int round = -4 * bench.warmUps(); round < bench.repeats; round++) {
        double millis =
            Engines.millis(
                Engines.pass(warehouse, whole, Query.Mode.NO_CACHE, Engines.DEFAULT_CACHE));
        if (round >= 0) {
          planned.add(millis);
        }
      }
      double speedUp = plain / planned.median();
      table.add(
          "join of 10,000 by 1,000 lines",
          Timings.format(plain) + ", scaled up from " + rows + " rows",
          planned,
          Table.ratio(speedUp),
          Table.target("≥ 1,000×", speedUp >= 1000));
    }
  }

  private static void selections(Bench bench, Table table) throws IOException {
    Workload workload = bench.browsing().workloads().get(0);
    List<String> sample =
        IntStream.range(0, workload.queries().size())
            .filter(i -> i % 10 == 0)
            .mapToObj(workload.queries()::get)
            .filter(query -> query.indexOf("doc(") == query.lastIndexOf("doc("))
            .toList();
    double plain = 0;
    double planned = 0;
    try (Warehouse warehouse = Warehouse.open(bench.browsing().db());
        QueryEngine engine = Engines.open(warehouse, Engines.DEFAULT_CACHE)) {
      for (String query : sample) {
        compare(engine, query);
      }
      for (String query : sample) {
        Pair pair = compare(engine, query);
        plain += pair.plain();
        planned += pair.planned();
      }
    }
    table.add(
        sample.size() + " queries of " + workload.name() + " (every tenth, less the joins)",
        Timings.format(plain),
        Timings.format(planned),
        Table.ratio(plain / planned),
        "");
  }

  private static Pair compare(QueryEngine engine, String query) throws IOException {
    ByteArrayOutputStream theirs = new ByteArrayOutputStream();
    ByteArrayOutputStream own = new ByteArrayOutputStream();
    double plain = engine.run(Query.of(query, Query.Mode.PLAIN), theirs).millis();
    double planned = engine.run(Query.of(query, Query.Mode.NO_CACHE), own).millis();
    if (!Arrays.equals(theirs.toByteArray(), own.toByteArray())) {
      throw new IOException("eXist gives another answer to " + query);
    }
    return new Pair(plain, planned);
  }

  private static String joinOfFirst(int rows) {
    return join("doc(\"roads.xml\")/roads/Object[number(@fid) <= " + rows + "]");
  }

  private static String join(String roads) {
    return ("for $r in " + roads + "\n")
        + TownWorkloads.each("$s", "streets")
        + "where geo:intersects($r, $s) return <Result>{$r/name, $s/name}</Result>";
  }
}
