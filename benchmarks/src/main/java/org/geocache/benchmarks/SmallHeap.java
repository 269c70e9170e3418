package org.geocache.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.geocache.benchmarks.WholeLayer.Question;
import org.geocache.cli.demo.DemoTown;
import org.jspecify.annotations.Nullable;

/** Groupings and sorts of layers that do not fit in the heap, each in a process of its own. */
record SmallHeap(Bench bench, Table table) {
  private static final int LINES_HEAP_MIB = 1024;
  private static final int TRIPS_HEAP_MIB = 200;

  private record Layer(String title, Path db, List<Question> questions, int heapMebibytes) {}

  static Table measure(Bench bench) throws IOException {
    Table table =
        new Table(
            "In a small heap",
            "features",
            "heap",
            "query",
            "time",
            "a tenth of them",
            "ratio",
            "target");
    SmallHeap part = new SmallHeap(bench, table);
    int lines = bench.small ? 100_000 : 10_000_000;
    part.compare(part.streets(lines), part.streets(lines / 10));
    part.finish(part.trips());
    return table;
  }

  private Layer streets(int count) throws IOException {
    DemoTown region = new DemoTown(count, 0, DemoTown.standard().seed());
    Path source = bench.prepared("sources/lines-" + count, region::writeGml).resolve("streets.gml");
    Path db =
        bench.prepared(
            "warehouses/lines-" + count, folder -> bench.launcher.load(folder, List.of(source)));
    String title = Table.number(count) + " lines";
    return new Layer(title, db, WholeLayer.STREETS.questions(source), LINES_HEAP_MIB);
  }

  private Layer trips() throws IOException {
    String count = Table.number(bench.trips());
    if (bench.useTown) {
      TownData town = new TownData(bench);
      List<Question> questions = WholeLayer.DELIVERIES.questions(town.deliveries());
      return new Layer(count + " deliveries", town.loadDeliveries(), questions, TRIPS_HEAP_MIB);
    }
    UtahData utah = new UtahData(bench);
    List<Question> questions = WholeLayer.TRIPS.questions(utah.trips().resolve("trips.gml"));
    return new Layer(count + " trips", utah.loadTrips(), questions, TRIPS_HEAP_MIB);
  }

  private void compare(Layer large, Layer tenth) {
    for (int i = 0; i < large.questions().size(); i++) {
      Timings few = time(tenth, tenth.questions().get(i));
      Timings many = time(large, large.questions().get(i));
      double ratio = few == null || many == null ? Double.NaN : many.median() / few.median();
      table.add(
          large.title(),
          large.heapMebibytes() + " MiB",
          large.questions().get(i).title(),
          shown(many),
          shown(few),
          Double.isNaN(ratio) ? "" : Table.ratio(ratio),
          Table.target("≤ 12×", ratio <= 12));
    }
  }

  private void finish(Layer layer) {
    for (Question question : layer.questions()) {
      Timings timings = time(layer, question);
      String heap = layer.heapMebibytes() + " MiB";
      String target = Table.target("ends", timings != null);
      table.add(layer.title(), heap, question.title(), shown(timings), "", "", target);
    }
  }

  /** Returns null, and notes why, if the query fails. The first run only checks the answer. */
  private @Nullable Timings time(Layer layer, Question question) {
    String name = layer.title() + ", " + question.title() + ": ";
    Program query = bench.launcher.query(layer.db(), layer.heapMebibytes(), question.text());
    Duration limit = bench.timeLimit.multipliedBy(10);
    Timings timings = new Timings();
    try {
      for (int round = -1; round < bench.repeats; round++) {
        CRC32 checksum = new CRC32();
        double millis =
            query.run(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum), limit);
        System.err.println("  " + name + Timings.format(millis));
        if (checksum.getValue() != question.checksum()) {
          table.note(name + "the answer is wrong.");
          table.markWrongAnswer();
          return null;
        }
        if (round >= 0) {
          timings.add(millis);
        }
      }
      return timings;
    } catch (IOException failure) {
      table.note(name + failure.getMessage());
      return null;
    }
  }

  private static String shown(@Nullable Timings timings) {
    return timings == null ? "failed" : timings.toString();
  }
}
