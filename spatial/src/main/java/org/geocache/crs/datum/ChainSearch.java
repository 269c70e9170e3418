package org.geocache.crs.datum;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.registry.Area;
import org.geocache.registry.Registry;
import org.geocache.registry.ShiftEntry;

/** Finds the shortest chains of formulas between two datums, and all that are one step longer. */
final class ChainSearch {
  private static final int MAX_STEPS = 4;
  private static final int POSITION_VECTOR = 9606;

  /** The codes that stand for a source and a target that the registry lacks. */
  private static final int OWN_SOURCE = -1;

  private static final int OWN_TARGET = -2;

  private final Grids grids;
  private final int source;
  private final int target;
  private final List<ShiftEntry> extra;
  private final Map<Integer, Datum> datums = new HashMap<>();
  private final Map<Integer, Set<Integer>> neighbours = new HashMap<>();
  private final Map<List<Integer>, List<Step>> steps = new HashMap<>();
  private final List<Chain> found = new ArrayList<>();

  private ChainSearch(Datum from, Datum to, Grids grids) {
    this.grids = grids;
    extra = new ArrayList<>(grids.own());
    source = enter(from, OWN_SOURCE);
    target = enter(to, OWN_TARGET);
  }

  static List<Chain> between(Datum from, Datum to, Grids grids) {
    ChainSearch search = new ChainSearch(from, to, grids);
    boolean hasFormula = false;
    for (int length = 1; length <= MAX_STEPS; length++) {
      search.extend(new ArrayList<>(List.of(search.source)), length);
      if (hasFormula) {
        break;
      }
      for (Chain chain : search.found) {
        hasFormula |= !chain.needsGrid;
      }
    }
    return search.found;
  }

  private int enter(Datum datum, int ownCode) {
    int code = datum.code() == 0 ? ownCode : datum.code();
    datums.put(code, datum);
    if (datum.code() == 0 && !datum.toWgs84().isEmpty()) {
      Map<String, Double> parameters = Helmert.parameters(datum.toWgs84());
      extra.add(
          new ShiftEntry(
              0, 0, code, Datum.WGS84, POSITION_VECTOR, Double.NaN, Area.WORLD, parameters, ""));
    }
    return code;
  }

  /** Continues a path of datums in every way that reaches the target in so many more steps. */
  private void extend(List<Integer> path, int left) {
    Set<Integer> next = neighbours(path.get(path.size() - 1));
    if (left == 1) {
      if (next.contains(target)) {
        path.add(target);
        follow(path, Chain.EMPTY);
        path.remove(path.size() - 1);
      }
      return;
    }
    for (int datum : next) {
      boolean promising = left > 2 || neighbours(target).contains(datum);
      if (promising && datum != target && !path.contains(datum)) {
        path.add(datum);
        extend(path, left - 1);
        path.remove(path.size() - 1);
      }
    }
  }

  private void follow(List<Integer> path, Chain chain) {
    int done = chain.steps.size();
    if (done == path.size() - 1) {
      found.add(chain);
      return;
    }
    for (Step step : steps(path.get(done), path.get(done + 1))) {
      if (chain.meets(step)) {
        follow(path, chain.then(step));
      }
    }
  }

  private Set<Integer> neighbours(int datum) {
    Set<Integer> known = neighbours.get(datum);
    if (known == null) {
      known = new LinkedHashSet<>(Registry.neighbours(datum));
      for (ShiftEntry entry : extra) {
        if (entry.source() == datum || entry.target() == datum) {
          known.add(entry.source() + entry.target() - datum);
        }
      }
      neighbours.put(datum, known);
    }
    return known;
  }

  private List<Step> steps(int from, int to) {
    List<Step> known = steps.get(List.of(from, to));
    if (known == null) {
      known = new ArrayList<>();
      List<ShiftEntry> entries = new ArrayList<>(Registry.shifts(from, to));
      entries.addAll(extra);
      for (ShiftEntry entry : entries) {
        boolean reversed = entry.source() == to && entry.target() == from;
        if (reversed || (entry.source() == from && entry.target() == to)) {
          Step step = Step.of(entry, reversed, datum(from), datum(to), grids);
          if (step != null) {
            known.add(step);
          }
        }
      }
      steps.put(List.of(from, to), known);
    }
    return known;
  }

  private Datum datum(int code) {
    return datums.computeIfAbsent(code, Datum::of);
  }
}
