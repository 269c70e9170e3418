package org.geocache.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Repeated measurements of one thing, in milliseconds. */
final class Timings {
  private final List<Double> sorted = new ArrayList<>();

  static double since(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e6;
  }

  static String format(double millis) {
    String pattern = millis >= 100 ? "%,.0f ms" : millis >= 10 ? "%.1f ms" : "%.3f ms";
    return String.format(Locale.ROOT, pattern, millis);
  }

  void add(double millis) {
    int at = Collections.binarySearch(sorted, millis);
    sorted.add(at < 0 ? -at - 1 : at, millis);
  }

  double median() {
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  double percentile(int percent) {
    return sorted.get((int) Math.ceil(sorted.size() * (double) percent / 100) - 1);
  }

  /** The median, with the least and the most. */
  @Override
  public String toString() {
    String range = format(sorted.get(0)) + " to " + format(percentile(100));
    return format(median()) + (sorted.size() == 1 ? "" : " (" + range.replace(" ms", "") + ")");
  }
}
