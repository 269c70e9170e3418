package org.geocache.mobile.simulator;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.geocache.mobile.server.LayerIndex;
import org.jspecify.annotations.Nullable;

/** A paper's simulation model. */
interface Experiment {
  /** Later parameters vary faster, so those that shape the data come first. */
  List<Simulation.Parameter> parameters();

  /** The entries of a node of the server's R*-tree. */
  int nodeCapacity();

  Trial trial(long seed, List<LayerIndex> layers);

  /** The runs of one seed. */
  interface Trial {
    /** Returns the metrics by name, in the order in which they are shown. */
    Map<String, Double> run(Settings settings);
  }

  /** A checked value for each parameter. */
  record Settings(Map<String, String> values) {
    String word(String name) {
      return Objects.requireNonNull(values.get(name), name);
    }

    double number(String name) {
      return Double.parseDouble(word(name));
    }

    int count(String name) {
      return (int) Math.round(number(name));
    }

    <E extends Enum<E>> E choice(String name, Class<E> type) {
      return Enum.valueOf(type, word(name).toUpperCase(Locale.ROOT).replace('-', '_'));
    }
  }

  /** Keeps what was last made, for as long as the settings that it depends on stay the same. */
  final class Memo<T> {
    private final List<String> dependencies;
    private List<String> key = List.of();
    private @Nullable T value;

    Memo(String... dependencies) {
      this.dependencies = List.of(dependencies);
    }

    T get(Settings settings, Supplier<T> maker) {
      List<String> wanted = dependencies.stream().map(settings::word).toList();
      if (value == null || !wanted.equals(key)) {
        value = maker.get();
        key = wanted;
      }
      return value;
    }
  }
}
