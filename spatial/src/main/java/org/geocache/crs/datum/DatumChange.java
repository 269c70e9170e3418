package org.geocache.crs.datum;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import org.geocache.gml.Decimals;
import org.geocache.registry.Registry;
import org.jspecify.annotations.Nullable;

/**
 * The change between two datums. There may be a shift for each region, so each position takes the
 * best that covers it. Shared vertices therefore stay shared. Threads may share it.
 */
public final class DatumChange {
  private static final double MAX_HARMLESS_METRES = 1;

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
          : remarks.computeIfAbsent(better, wanted -> describe(this, wanted));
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
    Collections.sort(missing);
    Collections.sort(byFormula);
    Collections.sort(byGrid);
    for (Chain chain : byFormula) {
      boolean shortest = chain.steps.size() == byFormula.get(0).steps.size();
      if (shortest) {
        formulasOutside.add(new Way(chain, true));
      }
      if (shortest || chain.mayReplace(byFormula.get(0))) {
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

  /** The best missing grid that would do better, and if that cannot be read, the best that can. */
  private List<Chain> betterGrids(Way used, double longitude, double latitude) {
    // WGS 84 is itself vague by two metres, so no grid improves on a datum that is equal to it.
    boolean equal = !used.moves() && used != unknown;
    if (used.chain.needsGrid
        || (equal && (from.code() == Datum.WGS84 || to.code() == Datum.WGS84))) {
      return List.of();
    }
    List<Chain> better = new ArrayList<>(0);
    for (Chain grid : missing) {
      if (!used.outside && grid.accuracy >= used.chain.accuracy) {
        break;
      }
      if ((!equal || grid.mayReplace(used.chain)) && grid.covers(longitude, latitude)) {
        if (isReadable(grid)) {
          better.removeIf(unreadable -> unreadable.accuracy == grid.accuracy);
          better.add(grid);
          break;
        }
        if (better.isEmpty()) {
          better.add(grid);
        }
      }
    }
    return better;
  }

  private Remark describe(Way used, List<Chain> better) {
    String change = "change of datum from " + from.name() + " to " + to.name();
    double accuracy = used.chain.accuracy;
    boolean own = false;
    for (Step step : used.chain.steps) {
      own |= step.entry().code() == 0 && Double.isNaN(step.entry().accuracy());
    }
    String text;
    if (used == unknown) {
      text =
          "no formula is known for the "
              + change
              + ", so longitudes and latitudes were kept; positions may be off by hundreds of metres";
    } else if (used.outside) {
      text =
          "some positions lie outside the area of every "
              + change
              + ", so the nearest was used, "
              + means(used.chain)
              + "; they may be off by 100 m or more";
    } else {
      text =
          "the "
              + change
              + " used "
              + means(used.chain)
              + (own
                  ? ""
                  : Double.isInfinite(accuracy)
                      ? ", whose accuracy is not stated"
                      : ", and is accurate to about " + Decimals.format(accuracy) + " m");
    }
    boolean serious =
        used.outside || (!own && !used.chain.needsGrid && accuracy > MAX_HARMLESS_METRES);
    StringBuilder remark = new StringBuilder(text);
    for (Chain grid : better) {
      remark.append(advice(grid));
    }
    return new Remark(remark.toString(), serious || !better.isEmpty());
  }

  private static String means(Chain chain) {
    StringJoiner means = new StringJoiner(" and ");
    for (Step step : chain.steps) {
      int code = step.entry().code();
      if (step.shift() != null) {
        String formula =
            "the formula " + (code < Registry.FIRST_ESRI_CODE ? "EPSG:" : "ESRI:") + code;
        means.add(
            step.needsGrid()
                ? "the grid " + step.entry().file()
                : code != 0 ? formula : "the definition's TOWGS84");
      }
    }
    return means.setEmptyValue("no shift").toString();
  }

  private static String advice(Chain better) {
    StringJoiner files = new StringJoiner(" and ");
    for (Step step : better.steps) {
      if (step.missing()) {
        files.add(step.entry().file());
      }
    }
    String gain =
        Double.isInfinite(better.accuracy)
            ? "do better"
            : "give " + Decimals.format(better.accuracy) + " m";
    return "; the grid "
        + files
        + " would "
        + gain
        + (isReadable(better)
            ? ", in a folder that --grids names"
            : ", but only NTv2 grids can be read");
  }

  private static boolean isReadable(Chain chain) {
    for (Step step : chain.steps) {
      if (step.missing() && step.entry().method() != Grids.NTV2) {
        return false;
      }
    }
    return true;
  }
}
