package org.geocache.mobile.simulator;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.geocache.GeoCacheException;
import org.geocache.mobile.model.AttributeFilter;
import org.geocache.mobile.server.LayerIndex;
import org.geocache.mobile.server.LayerSource;

/**
 * One paper's experiment, run on the library's own classes over a modelled link and clock. The same
 * seed gives the same figures on any machine, and every scheme meets the same data and queries.
 */
public final class Simulation {
  private static final int MAX_COMBINATIONS = 1000;

  /**
   * A setting of an experiment.
   *
   * @param defaults the values that are run unless others are given
   * @param choices the words that it takes; empty for a number from {@code least} to {@code most}
   */
  public record Parameter(
      String name,
      String description,
      List<String> defaults,
      List<String> choices,
      double least,
      double most) {
    static Parameter number(
        String name, String defaults, double least, double most, String description) {
      return new Parameter(
          name, description, List.of(defaults.split(",", -1)), List.of(), least, most);
    }

    static Parameter choice(String name, String defaults, String choices, String description) {
      return new Parameter(
          name,
          description,
          List.of(defaults.split(",", -1)),
          List.of(choices.split(",", -1)),
          0,
          0);
    }
  }

  /** The figures of one combination of settings and one seed, by the names of their metrics. */
  public record Run(Map<String, String> settings, long seed, Map<String, Double> metrics) {}

  private final Experiment experiment;

  private Simulation(Experiment experiment) {
    this.experiment = experiment;
  }

  /** Proactive caching against semantic and page caching. */
  public static Simulation proactive() {
    return new Simulation(new ProactiveExperiment());
  }

  /** A cluster with a CR-tree against one without. */
  public static Simulation cluster() {
    return new Simulation(new ClusterExperiment());
  }

  /** The placement schemes against each other. */
  public static Simulation placement() {
    return new Simulation(new PlacementExperiment());
  }

  public List<Parameter> parameters() {
    return experiment.parameters();
  }

  /**
   * Runs every combination of the parameters' values, for each seed.
   *
   * @param values what to run in place of a parameter's defaults, by its name
   * @param layers the data; if there is none, it is generated from each seed
   * @param results is given each run as it ends
   */
  public void run(
      Map<String, List<String>> values,
      List<Long> seeds,
      List<LayerSource> layers,
      Consumer<Run> results) {
    List<Map<String, String>> combinations = combinations(values);
    List<LayerIndex> indexes = new ArrayList<>();
    for (LayerSource layer : layers) {
      indexes.add(Dataset.indexOf(layer, experiment.nodeCapacity()));
    }
    for (long seed : seeds) {
      Experiment.Trial trial = experiment.trial(seed, indexes);
      for (Map<String, String> settings : combinations) {
        results.accept(new Run(settings, seed, trial.run(new Experiment.Settings(settings))));
      }
    }
  }

  /**
   * The settings that {@link #run} would go through for each seed.
   *
   * @throws GeoCacheException that starts with the name of a parameter whose values are wrong
   */
  public List<Map<String, String>> combinations(Map<String, List<String>> values) {
    for (String name : values.keySet()) {
      if (parameters().stream().noneMatch(parameter -> parameter.name.equals(name))) {
        throw refusal(name + " is not a parameter");
      }
    }
    List<Map<String, String>> combinations = List.of(Map.of());
    for (Parameter parameter : parameters()) {
      List<String> given =
          values.getOrDefault(parameter.name, parameter.defaults).stream().distinct().toList();
      given.forEach(value -> check(parameter, value));
      if (given.isEmpty() || (long) combinations.size() * given.size() > MAX_COMBINATIONS) {
        throw refusal(
            parameter.name + " must make from 1 to " + MAX_COMBINATIONS + " combinations");
      }
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> combination : combinations) {
        for (String value : given) {
          Map<String, String> extended = new LinkedHashMap<>(combination);
          extended.put(parameter.name, value);
          longer.add(extended);
        }
      }
      combinations = longer;
    }
    return combinations;
  }

  private static void check(Parameter parameter, String value) {
    if (!parameter.choices.isEmpty()) {
      if (!parameter.choices.contains(value)) {
        throw refusal(
            "%s must be one of %s, not '%s'"
                .formatted(parameter.name, String.join(", ", parameter.choices), value));
      }
      return;
    }
    double number = AttributeFilter.numberIn(value);
    if (!(number >= parameter.least && number <= parameter.most)) {
      throw refusal(
          "%s must be a number from %s to %s, not '%s'"
              .formatted(parameter.name, plain(parameter.least), plain(parameter.most), value));
    }
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private static GeoCacheException refusal(String message) {
    return new GeoCacheException(GeoCacheException.Kind.INPUT, message);
  }
}
