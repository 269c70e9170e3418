package org.geocache.crs.datum;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The change between two datums. There may be a shift for each region, so each position takes the
 * best that covers it. Shared vertices therefore stay shared. Threads may share it.
 */
public final class DatumChange {
  /** One way to move positions, and what to say of it. */
  public final class Way {
    private final Chain chain;
    private final boolean outside;
    private final Map<List<Chain>, Remark> remarks = new ConcurrentHashMap<>();

    private Way(Chain chain, boolean outside) {
      this.chain = chain;
      this.outside = outside;
    }

    public boolean moves() {
      return chain.moves;
    }

    /** What to say of a position that went this way, given as it was before; null if nothing. */
    public @Nullable Remark remark(double longitude, double latitude) {
      if (this == unneeded) {
        return null;
      }
      List<Chain> better = betterGrids(this, longitude, latitude);
      if (better.isEmpty() && !chain.moves && this != unknown) {
        return null;
      }
      Remark known = remarks.get(better);
      return known != null
          ? known
          : remarks.computeIfAbsent(better, wanted -> Remarks.of(from, to, chain, outside, wanted));
    }
  }

  private final Datum from;
  private final Datum to;
  private final boolean same;
  private final Way unneeded = new Way(Chain.EMPTY, false);
  private final Way unknown = new Way(Chain.EMPTY, true);
  private final List<Way> formulas = new ArrayList<>();
  private final List<Way> formulasOutside = new ArrayList<>();
  private final List<Way> grids = new ArrayList<>();
  private final List<Chain> missing = new ArrayList<>();

  public DatumChange(Datum from, Datum to, Grids installed) {
    this.from = from;
    this.to = to;
    same = from.isSame(to);
    List<Chain> byFormula = new ArrayList<>();
    List<Chain> byGrid = new ArrayList<>();
    for (Chain chain : same ? List.<Chain>of() : ChainSearch.between(from, to, installed)) {
      (chain.lacksGrid ? missing : chain.needsGrid ? byGrid : byFormula).add(chain);
    }
    // The search finds the shortest first. Longer ones mostly repeat their grids, in hundreds.
    int fewest = missing.isEmpty() ? 0 : missing.get(0).steps.size();
    missing.removeIf(chain -> chain.steps.size() > fewest);
    Collections.sort(missing);
    Collections.sort(byFormula);
    Collections.sort(byGrid);
    // Between datums that EPSG takes as equal anywhere, a detour by way of a third gains nothing.
    boolean equal = false;
    for (Chain chain : byFormula) {
      boolean shortest = chain.steps.size() == byFormula.get(0).steps.size();
      if (shortest) {
        formulasOutside.add(new Way(chain, true));
        equal |= !chain.moves;
      }
      if (shortest || !equal) {
        formulas.add(new Way(chain, false));
      }
    }
    for (Chain chain : byGrid) {
      grids.add(new Way(chain, false));
    }
  }

  /** Moves a longitude from Greenwich and a latitude, in degrees, and tells how. */
  public Way apply(double[] position) {
    if (same) {
      return unneeded;
    }
    Way formula = formula(position[0], position[1]);
    for (int i = 0; i < grids.size(); i++) {
      Chain grid = grids.get(i).chain;
      if ((formula.outside || grid.accuracy <= formula.chain.accuracy)
          && (formula == unknown || grid.mayReplace(formula.chain))
          && grid.covers(position[0], position[1])
          && grid.apply(position)) {
        return grids.get(i);
      }
    }
    formula.chain.apply(position);
    return formula;
  }

  /** The best formula that covers a position, else the nearest of the shortest. */
  private Way formula(double longitude, double latitude) {
    for (int i = 0; i < formulas.size(); i++) {
      if (formulas.get(i).chain.covers(longitude, latitude)) {
        return formulas.get(i);
      }
    }
    Way nearest = unknown;
    double least = Double.POSITIVE_INFINITY;
    for (Way way : formulasOutside) {
      double distance = formulasOutside.size() == 1 ? 0 : way.chain.distance(longitude, latitude);
      if (distance < least) {
        least = distance;
        nearest = way;
      }
    }
    return nearest;
  }

  /** Of the missing grids that would do better, the best and the widest that can be read. */
  private List<Chain> betterGrids(Way used, double longitude, double latitude) {
    // WGS 84 is itself vague by two metres, so no grid improves on a datum that is equal to it.
    boolean equal = !used.moves() && used != unknown;
    if (used.chain.needsGrid
        || (equal && (from.code() == Datum.WGS84 || to.code() == Datum.WGS84))) {
      return List.of();
    }
    List<Chain> better = new ArrayList<>(0);
    Chain widest = null;
    for (Chain grid : missing) {
      if (!used.outside && grid.accuracy >= used.chain.accuracy) {
        break;
      }
      if ((!equal || grid.mayReplace(used.chain)) && grid.covers(longitude, latitude)) {
        if (better.isEmpty()) {
          better.add(grid);
        }
        widest =
            grid.isReadable() && (widest == null || grid.size() > widest.size()) ? grid : widest;
      }
    }
    if (widest != null && !better.contains(widest)) {
      better.add(widest);
    }
    return better;
  }
}
