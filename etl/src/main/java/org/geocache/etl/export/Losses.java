package org.geocache.etl.export;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Counts the values that a format changes in one way, for a single warning. */
final class Losses {
  private static final int MAX_NAMED = 10;

  private final Set<String> columns = new LinkedHashSet<>();
  private long values;
  private long firstFeature;

  void add(String column, long feature) {
    columns.add(column);
    firstFeature = values++ == 0 ? feature : firstFeature;
  }

  /** Warns that "3 values of a, b (the first in feature 7) are" what is given. */
  void report(Export export, String what) {
    if (values == 1) {
      export.warn(
          "1 value of %s (in feature %s) is %s".formatted(list(columns), firstFeature, what));
    } else if (values > 1) {
      export.warn(
          "%s values of %s (the first in feature %s) are %s"
              .formatted(values, list(columns), firstFeature, what));
    }
  }

  static String list(Collection<String> names) {
    String first = names.stream().limit(MAX_NAMED).collect(Collectors.joining(", "));
    return names.size() > MAX_NAMED
        ? first + " and " + (names.size() - MAX_NAMED) + " more"
        : first;
  }

  static String count(long number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }
}
