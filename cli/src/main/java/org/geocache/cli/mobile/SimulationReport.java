package org.geocache.cli.mobile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.geocache.cli.command.LineChart;
import org.geocache.cli.command.TextTable;
import org.geocache.mobile.simulator.Simulation.Parameter;
import org.geocache.mobile.simulator.Simulation.Run;

/** A simulation's runs as a table, as CSV and as charts. */
final class SimulationReport {
  private final List<Parameter> parameters;
  private final List<Run> runs = new ArrayList<>();

  /** The mean over the seeds, and their sample standard deviation. */
  private record Spread(double mean, double deviation) {
    static Spread of(List<Run> seeds, String metric) {
      double[] values = seeds.stream().mapToDouble(run -> value(run, metric)).toArray();
      double mean = 0;
      for (double value : values) {
        mean += value / values.length;
      }
      double squares = 0;
      for (double value : values) {
        squares += (value - mean) * (value - mean);
      }
      return new Spread(mean, Math.sqrt(squares / Math.max(1, values.length - 1)));
    }
  }

  SimulationReport(List<Parameter> parameters) {
    this.parameters = parameters;
  }

  /** Returns the number of runs so far. */
  int add(Run run) {
    runs.add(run);
    return runs.size();
  }

  /** A line for each combination of settings. */
  List<String> table() {
    List<Parameter> shown = distinguishing();
    List<String> headings = new ArrayList<>(shown.stream().map(Parameter::name).toList());
    metrics().forEach(metric -> headings.add(metric + ">"));
    TextTable table = new TextTable(headings.toArray(String[]::new));
    for (List<Run> seeds : bySettings()) {
      List<String> cells = new ArrayList<>();
      shown.forEach(parameter -> cells.add(setting(seeds.get(0), parameter)));
      for (String metric : metrics()) {
        Spread spread = Spread.of(seeds, metric);
        String format = spread.mean >= 1000 ? "%.0f" : spread.mean >= 20 ? "%.1f" : "%.2f";
        format = seeds.size() > 1 ? format + " ± " + format : format;
        cells.add(String.format(Locale.ROOT, format, spread.mean, spread.deviation));
      }
      table.add(cells.toArray(String[]::new));
    }
    return table.lines();
  }

  /** A line for each run, with all of its settings. */
  List<String> csv() {
    List<String> lines = new ArrayList<>();
    String settings = String.join(",", runs.get(0).settings().keySet());
    lines.add(settings + ",seed," + String.join(",", metrics()));
    for (Run run : runs) {
      List<String> cells = new ArrayList<>(run.settings().values());
      cells.add(Long.toString(run.seed()));
      run.metrics().values().forEach(value -> cells.add(String.format(Locale.ROOT, "%.4f", value)));
      lines.add(String.join(",", cells));
    }
    return lines;
  }

  /** Draws each metric over the last number that varies, or else over the seed. */
  void draw(Path folder, String experiment) throws IOException {
    List<Parameter> lines = new ArrayList<>(distinguishing());
    Parameter x =
        lines.stream().filter(each -> each.choices().isEmpty()).reduce((a, b) -> b).orElse(null);
    lines.remove(x);
    for (String metric : metrics()) {
      String name = metric.replaceFirst(" \\(.*", "");
      String xLabel = x == null ? "Seed" : x.description();
      LineChart chart = new LineChart("simulate " + experiment + ": " + name, xLabel, metric);
      for (List<Run> seeds : bySettings()) {
        Run first = seeds.get(0);
        String line = lines.stream().map(p -> label(first, p)).collect(Collectors.joining(", "));
        if (x == null) {
          seeds.forEach(run -> chart.add(line, (double) run.seed(), value(run, metric)));
        } else {
          Spread y = Spread.of(seeds, metric);
          double at = Double.parseDouble(setting(first, x));
          chart.add(line, at, y.mean, Math.max(0, y.mean - y.deviation), y.mean + y.deviation);
        }
      }
      chart.save(folder.resolve(experiment + "-" + name.replace(' ', '-') + ".png"));
    }
  }

  private static String label(Run run, Parameter parameter) {
    return (parameter.choices().isEmpty() ? parameter.name() + " " : "") + setting(run, parameter);
  }

  /** The parameters that vary, and always the scheme, which is the last. */
  private List<Parameter> distinguishing() {
    Parameter scheme = parameters.get(parameters.size() - 1);
    return parameters.stream()
        .filter(
            each ->
                each.equals(scheme)
                    || runs.stream().map(run -> setting(run, each)).distinct().count() > 1)
        .toList();
  }

  private List<List<Run>> bySettings() {
    Map<Map<String, String>, List<Run>> groups = new LinkedHashMap<>();
    runs.forEach(run -> groups.computeIfAbsent(run.settings(), any -> new ArrayList<>()).add(run));
    return List.copyOf(groups.values());
  }

  private List<String> metrics() {
    return List.copyOf(runs.get(0).metrics().keySet());
  }

  private static String setting(Run run, Parameter parameter) {
    return Objects.requireNonNull(run.settings().get(parameter.name()));
  }

  private static double value(Run run, String metric) {
    return Objects.requireNonNull(run.metrics().get(metric));
  }
}
