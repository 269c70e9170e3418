package org.geocache.cli.query;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.geocache.cli.command.ByteSize;
import org.geocache.cli.command.Figures;
import org.geocache.engine.Report;
import org.geocache.semantic.cache.CacheStatistics;
import org.geocache.semantic.cache.Match;
import org.jspecify.annotations.Nullable;

/** What one pass of a replay came to. Failed queries are counted, but enter no ratio. */
final class PassSummary {
  private final Map<Match, Integer> matches = new EnumMap<>(Match.class);
  private final List<Double> millis = new ArrayList<>();
  private double totalMillis;
  private double coverage;
  private long reads;
  private int failures;

  void add(Report report) {
    matches.put(report.match(), matches.getOrDefault(report.match(), 0) + 1);
    millis.add(report.millis());
    totalMillis += report.millis();
    coverage += report.coverage();
    reads += report.warehouseReads();
  }

  void addFailure() {
    failures++;
  }

  boolean hasFailures() {
    return failures > 0;
  }

  List<String> lines(int pass, @Nullable CacheStatistics cache) {
    int answered = millis.size();
    List<String> lines = new ArrayList<>();
    lines.add(
        ("Pass " + pass + ": " + Figures.count(answered + failures, "query", "queries"))
            + (" in " + Figures.duration(totalMillis))
            + (failures > 0 ? ", " + failures + " failed" : ""));
    if (answered == 0) {
      return lines;
    }
    StringJoiner kinds = new StringJoiner(", ", " (", ")");
    matches.forEach((match, count) -> kinds.add(count + " " + match.word()));
    int hits = matches.getOrDefault(Match.EXACT, 0) + matches.getOrDefault(Match.CONTAINING, 0);
    lines.add("  hit ratio        " + Figures.percent((double) hits / answered) + kinds);
    lines.add("  coverage ratio   " + Figures.percent(coverage / answered));
    lines.add("  warehouse reads  " + Figures.number(reads));
    if (cache != null) {
      lines.add(
          ("  cache            " + ByteSize.format(cache.bytes()))
              + (" of " + ByteSize.format(cache.capacity()) + " (" + cache.policy() + "), ")
              + (Figures.count(cache.regions(), "region", "regions") + ", ")
              + Figures.count(cache.evictions(), "eviction", "evictions"));
      lines.add("  saved by sharing " + ByteSize.format(cache.sharedBytes()));
    }
    Collections.sort(millis);
    lines.add(
        ("  latency          p50 " + percentile(50) + ", p90 " + percentile(90))
            + (", p99 " + percentile(99) + ", max " + percentile(100)));
    return lines;
  }

  /** By nearest rank, so it is always a time that was measured. */
  private String percentile(int percent) {
    return Figures.duration(
        millis.get((int) Math.ceil(millis.size() * (double) percent / 100) - 1));
  }
}
