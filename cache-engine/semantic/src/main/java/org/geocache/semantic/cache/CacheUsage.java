package org.geocache.semantic.cache;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Sums up the selections and joins of one query into its match, coverage and explanation. */
public final class CacheUsage {
  private static final int MAX_EXPLAINED = 8;

  private final Set<Match> matches = EnumSet.noneOf(Match.class);
  private final List<Resolution> first = new ArrayList<>(1);
  private long resolutions;
  private long tuples;
  private long cached;
  private long amended;
  private long reads;

  long computeNanos;

  synchronized void spend(long nanos) {
    computeNanos += nanos;
  }

  synchronized void addUncached(int found) {
    matches.add(Match.DISJOINT);
    tuples += found;
    resolutions++;
  }

  synchronized void add(Resolution resolution) {
    matches.add(resolution.match());
    tuples += Math.max(0, resolution.tuples());
    cached += resolution.cached();
    if (resolutions++ < MAX_EXPLAINED) {
      first.add(resolution);
    }
  }

  /** Notes all reads of the query, and how many were of features of tuples already found. */
  void close(long allReads, long laterFeatureReads) {
    reads = allReads;
    amended = laterFeatureReads;
  }

  public long reads() {
    return reads;
  }

  private boolean tuplesAllCached() {
    return !matches.isEmpty() && EnumSet.of(Match.EXACT, Match.CONTAINING).containsAll(matches);
  }

  /** A query that had to fetch fields is no full hit, though the cache had all of its tuples. */
  public Match match() {
    if (EnumSet.of(Match.DISJOINT).containsAll(matches)) {
      return Match.DISJOINT;
    }
    if (tuplesAllCached() && reads == 0) {
      return matches.contains(Match.CONTAINING) ? Match.CONTAINING : Match.EXACT;
    }
    boolean inside = !matches.contains(Match.CONTAINING) && !matches.contains(Match.OVERLAPPING);
    return inside ? Match.CONTAINED : Match.OVERLAPPING;
  }

  public double coverage() {
    return tuples > 0 ? (double) cached / tuples : tuplesAllCached() ? 1 : 0;
  }

  public List<String> explain() {
    List<String> lines = new ArrayList<>();
    first.forEach(resolution -> lines.addAll(resolution.explain()));
    if (resolutions > first.size()) {
      lines.add("… and " + (resolutions - first.size()) + " more like these, with other operands.");
    }
    if (resolutions == 0) {
      lines.add("The query selects no features by a path that an index or a region could serve.");
    }
    if (tuplesAllCached() && reads > 0) {
      lines.add(
          "Amending query: the cache lacked some fields or geometries of %d features, which were fetched by key."
              .formatted(amended));
    }
    return lines;
  }
}
