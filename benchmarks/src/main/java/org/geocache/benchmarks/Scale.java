package org.geocache.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.geocache.cli.demo.DemoTown;

/** A region of towns against one a tenth its size, each step in a process of its own. */
record Scale(Bench bench, Table table) {
  private static final List<String> LOOKUPS = List.of("window", "10 nearest", "key lookup");

  /** Growth counts as proportional up to this factor, for ten times the data. */
  private static final double PROPORTIONAL = 12;

  private static final int JOIN_HEAP_MIB = 512;

  private record Region(int streets, Path db, double loadMillis, long bytes) {}

  static Table measure(Bench bench) throws IOException {
    int streets = bench.small ? 20_000 : 1_000_000;
    Table table =
        new Table(
            "Scale",
            "measure",
            Table.number(streets / 10.0) + " lines",
            Table.number(streets) + " lines",
            "ratio",
            "target");
    Scale scale = new Scale(bench, table);
    Region small = scale.load(streets / 10);
    Region large = scale.load(streets);
    scale.loading(small, large);
    scale.lookups(small, large);
    scale.oneShot(small, large);
    scale.join(large);
    return table;
  }

  private Region load(int streets) throws IOException {
    Path db = bench.folder("scale").resolve("db" + streets);
    try (Scratch sources = new Scratch()) {
      new DemoTown(streets, 0, DemoTown.standard().seed()).writeGml(sources.path());
      double millis = bench.launcher.load(db, List.of(sources.path().resolve("streets.gml")));
      long bytes = Scratch.bytesIn(db);
      bench.launcher.load(db, List.of(sources.path().resolve("roads.gml")));
      return new Region(streets, db, millis, bytes);
    }
  }

  private void loading(Region small, Region large) {
    double rate = large.streets() / large.loadMillis() * 1000;
    table.add(
        "features loaded a second",
        Table.number(small.streets() / small.loadMillis() * 1000),
        Table.number(rate),
        "",
        Table.target("≥ 10,000", rate >= 10_000));
    growth(
        "load time",
        Timings.format(small.loadMillis()),
        Timings.format(large.loadMillis()),
        large.loadMillis() / small.loadMillis(),
        PROPORTIONAL);
    growth(
        "disk",
        Table.number(small.bytes() / 1e6) + " MB",
        Table.number(large.bytes() / 1e6) + " MB",
        (double) large.bytes() / (double) small.bytes(),
        PROPORTIONAL);
  }

  /** The lookups lie in the first town, which both regions share, so their answers are equal. */
  private void lookups(Region small, Region large) throws IOException {
    Random random = new Random(1);
    List<String> queries = new ArrayList<>();
    for (int i = 0; i < (bench.small ? 30 : 1000); i++) {
      int x = DemoTown.CENTRE_X + random.nextInt(4000) - 2000;
      int y = DemoTown.CENTRE_Y + random.nextInt(4000) - 2000;
      String each = TownWorkloads.each("$s", "streets");
      queries.add(window(x, y));
      queries.add(
          ("(" + each + "order by geo:distance($s, geo:point(" + x + ", " + y + "))")
              + " return $s)[position() <= 10]");
      queries.add(each + "where $s/@fid = " + (1 + random.nextInt(10_000)) + " return $s");
    }
    Path file = new Workload("lookups", queries, List.of()).writeQueries(bench.folder("scale"));
    List<Timings> inSmall = LOOKUPS.stream().map(kind -> new Timings()).toList();
    List<Timings> inLarge = LOOKUPS.stream().map(kind -> new Timings()).toList();
    for (int i = 0; i < bench.repeats; i++) {
      timeLookups(small, file, inSmall);
      timeLookups(large, file, inLarge);
    }
    for (int kind = 0; kind < LOOKUPS.size(); kind++) {
      double few = inSmall.get(kind).median();
      double many = inLarge.get(kind).median();
      growth(LOOKUPS.get(kind), Timings.format(few), Timings.format(many), many / few, 2);
    }
  }

  private void timeLookups(Region region, Path file, List<Timings> byKind) throws IOException {
    List<Double> millis =
        bench.launcher.replay(region.db(), file, "--no-cache", "--passes=3").millis();
    for (int i = millis.size() * 2 / 3; i < millis.size(); i++) {
      byKind.get(i % byKind.size()).add(millis.get(i));
    }
  }

  private void oneShot(Region small, Region large) throws IOException {
    String query = window(DemoTown.CENTRE_X, DemoTown.CENTRE_Y);
    Timings inSmall = new Timings();
    Timings inLarge = new Timings();
    for (int i = 0; i < bench.repeats; i++) {
      inSmall.add(bench.launcher.command(small.db(), "query", "-e", query).run().millis());
      inLarge.add(bench.launcher.command(large.db(), "query", "-e", query).run().millis());
    }
    table.add(
        "one-shot query, from launch to exit",
        inSmall,
        inLarge,
        Table.ratio(inLarge.median() / inSmall.median()),
        Table.target("≤ 2,500 ms", inLarge.median() <= 2500));
  }

  private void join(Region region) throws IOException {
    String query =
        (TownWorkloads.each("$s", "streets") + TownWorkloads.each("$r", "roads"))
            + "where geo:distance($s, $r) < 200 return <Pair>{$s, $r/name}</Pair>";
    Program program = bench.launcher.query(region.db(), JOIN_HEAP_MIB, query);
    LineCounter answer = new LineCounter();
    String outcome;
    boolean met = false;
    try {
      double millis = program.run(answer);
      outcome =
          "%s pairs, %s MB, in %s"
              .formatted(
                  Table.number(answer.lines),
                  Table.number(answer.bytes / 1e6),
                  Timings.format(millis));
      met = answer.lines >= 2_000_000;
    } catch (IOException failure) {
      outcome = "failed after " + Table.number(answer.lines) + " pairs";
      table.note(String.valueOf(failure.getMessage()));
    }
    table.add(
        "a join, in a heap of " + JOIN_HEAP_MIB + " MiB",
        "",
        outcome,
        "",
        Table.target("millions of pairs", met));
  }

  private void growth(String measure, String small, String large, double ratio, double most) {
    String target = "≤ " + Table.number(most) + "×";
    table.add(measure, small, large, Table.ratio(ratio), Table.target(target, ratio <= most));
  }

  private static String window(int x, int y) {
    return TownWorkloads.each("$s", "streets")
        + ("where geo:intersects($s, geo:box(" + x + ", " + y + ", ")
        + ((x + 300) + ", " + (y + 300) + ")) return $s");
  }

  private static final class LineCounter extends OutputStream {
    long lines;
    long bytes;

    @Override
    public void write(int value) {
      bytes++;
      lines += value == '\n' ? 1 : 0;
    }
  }
}
