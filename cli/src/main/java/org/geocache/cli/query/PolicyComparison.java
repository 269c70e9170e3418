package org.geocache.cli.query;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.geocache.cli.command.ByteSize;
import org.geocache.cli.command.Figures;
import org.geocache.cli.command.LineChart;
import org.geocache.cli.command.TextTable;
import org.geocache.cli.query.PolicyTrials.Cell;
import org.geocache.cli.query.PolicyTrials.Spread;
import org.geocache.semantic.cache.CacheStatistics;

/**
 * Presents the trials of one workload. The first cell of each row is the default policy, against
 * which the gain is taken: how many more warehouse reads another policy makes.
 */
record PolicyComparison(String workload, List<List<Cell>> rows) {
  private enum Measure {
    HIT_RATIO("Hit ratio", "%", (cell, base) -> cell.of(run -> 100 * run.hitRatio())),
    COVERAGE("Coverage ratio", "%", (cell, base) -> cell.of(run -> 100 * run.coverage())),
    READS("Warehouse reads", "reads", (cell, base) -> cell.of(CacheStatistics::warehouseReads)),
    GAIN("Gain", "% more warehouse reads than the default policy", PolicyComparison::gain),
    COST("Recomputation cost", "ms", (cell, base) -> cell.of(CacheStatistics::computeMillis));

    private final String title;
    private final String unit;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final BiFunction<Cell, Cell, Spread> formula;

    Measure(String title, String unit, BiFunction<Cell, Cell, Spread> formula) {
      this.title = title;
      this.unit = unit;
      this.formula = formula;
    }

    Spread of(Cell cell, List<Cell> row) {
      return formula.apply(cell, row.get(0));
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  List<String> table() {
    TextTable table =
        new TextTable(
            "size>", "policy", "hit ratio>", "coverage>", "reads>", "gain>", "cost ms>", "");
    for (List<Cell> row : rows) {
      for (Cell cell : row) {
        boolean first = cell.equals(row.get(0));
        Spread cost = Measure.COST.of(cell, row);
        table.add(
            first ? ByteSize.format(cell.size()) : "",
            cell.policy(),
            Figures.percent(Measure.HIT_RATIO.of(cell, row).median() / 100),
            Figures.percent(Measure.COVERAGE.of(cell, row).median() / 100),
            Figures.number(Math.round(Measure.READS.of(cell, row).median())),
            first ? "" : Figures.percent(Measure.GAIN.of(cell, row).median() / 100),
            String.format(Locale.ROOT, "%.1f", cost.median()),
            String.format(Locale.ROOT, "(%.1f to %.1f)", cost.least(), cost.most()));
      }
    }
    return table.lines();
  }

  /** Says at which sizes the default policy costs more than the best of the others. */
  String verdict() {
    List<String> behind = new ArrayList<>();
    for (List<Cell> row : rows) {
      Cell rival =
          row.stream()
              .skip(1)
              .min(Comparator.comparingDouble(cell -> Measure.COST.of(cell, row).median()))
              .orElseThrow();
      Spread own = Measure.COST.of(row.get(0), row);
      Spread best = Measure.COST.of(rival, row);
      if (own.median() > best.median()) {
        behind.add(
            ("\n  at " + ByteSize.format(rival.size()) + ", ")
                + (Figures.percent(own.median() / best.median() - 1)
                    + " more than "
                    + rival.policy())
                + (own.least() > best.most() ? ", in every run" : ", but their runs overlap"));
      }
    }
    String policy = rows.get(0).get(0).policy();
    return behind.isEmpty()
        ? policy + " costs no more than the best of the others at any size."
        : policy + " costs more than the best of the others" + String.join("", behind);
  }

  /** Writes {@code WORKLOAD.csv}, and {@code WORKLOAD-MEASURE.png} for each measure. */
  void save(Path folder) throws IOException {
    StringBuilder csv = new StringBuilder("cache_bytes,policy");
    for (Measure measure : Measure.values()) {
      csv.append(",%1$s,%1$s_least,%1$s_most".formatted(measure.word()));
    }
    for (List<Cell> row : rows) {
      for (Cell cell : row) {
        csv.append('\n').append(cell.size()).append(',').append(cell.policy());
        for (Measure measure : Measure.values()) {
          Spread value = measure.of(cell, row);
          csv.append(
              String.format(
                  Locale.ROOT, ",%.2f,%.2f,%.2f", value.median(), value.least(), value.most()));
        }
      }
    }
    Files.writeString(folder.resolve(workload + ".csv"), csv.append('\n'));
    for (Measure measure : Measure.values()) {
      chart(measure)
          .save(folder.resolve(workload + "-" + measure.word().replace('_', '-') + ".png"));
    }
  }

  private LineChart chart(Measure measure) {
    LineChart chart =
        new LineChart(measure.title + ": " + workload, "cache size, KiB", measure.unit);
    chart.logarithmicX(2);
    for (List<Cell> row : rows) {
      for (Cell cell : row) {
        Spread value = measure.of(cell, row);
        chart.add(cell.policy(), cell.size() / 1024.0, value.median(), value.least(), value.most());
      }
    }
    return chart;
  }

  private static Spread gain(Cell cell, Cell base) {
    double reads = base.of(CacheStatistics::warehouseReads).median();
    return cell.of(run -> 100 * (run.warehouseReads() - reads) / Math.max(1, reads));
  }
}
