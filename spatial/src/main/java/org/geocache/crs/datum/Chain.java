package org.geocache.crs.datum;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.List;
import org.geocache.registry.Area;

/** Steps that lead from one datum to another, where all of their areas meet. */
final class Chain implements Comparable<Chain> {
  static final Chain EMPTY = new Chain(List.of());

  final List<Step> steps;

  /** In metres; infinite if a step does not state its own. */
  final double accuracy;

  final boolean moves;
  final boolean needsGrid;
  final boolean lacksGrid;
  private final Area[] areas;

  private Chain(List<Step> steps) {
    this.steps = steps;
    areas = new Area[steps.size()];
    double sum = 0;
    boolean anyMoves = false;
    boolean anyNeeds = false;
    boolean anyLacks = false;
    for (int i = 0; i < areas.length; i++) {
      Step step = steps.get(i);
      areas[i] = step.entry().area();
      sum += step.rankedAccuracy();
      anyMoves |= step.shift() != null;
      anyNeeds |= step.needsGrid();
      anyLacks |= step.missing();
    }
    accuracy = Math.rint(sum * 1e4) / 1e4;
    moves = anyMoves;
    needsGrid = anyNeeds;
    lacksGrid = anyLacks;
  }

  boolean meets(Step next) {
    for (Area area : areas) {
      if (!area.meets(next.entry().area())) {
        return false;
      }
    }
    return true;
  }

  Chain then(Step next) {
    List<Step> longer = new ArrayList<>(steps);
    longer.add(next);
    return new Chain(longer);
  }

  boolean covers(double longitude, double latitude) {
    for (Area area : areas) {
      if (!area.covers(longitude, latitude)) {
        return false;
      }
    }
    return true;
  }

  double distance(double longitude, double latitude) {
    double distance = 0;
    for (Area area : areas) {
      distance = max(distance, area.distance(longitude, latitude));
    }
    return distance;
  }

  /** Moves a position, unless it is outside a grid. */
  boolean apply(double[] position) {
    double longitude = position[0];
    double latitude = position[1];
    for (int i = 0; i < areas.length; i++) {
      Shift shift = steps.get(i).shift();
      if (shift != null && !shift.apply(position)) {
        position[0] = longitude;
        position[1] = latitude;
        return false;
      }
    }
    return true;
  }

  /** Between datums that EPSG takes as equal, a detour by way of a third gains nothing. */
  boolean mayReplace(Chain other) {
    return other.moves || steps.size() <= other.steps.size();
  }

  /** PROJ's order: fewer steps, more accuracy, a larger area, no movement, a later variant. */
  @Override
  public int compareTo(Chain other) {
    int order = needsGrid ? 0 : Integer.compare(steps.size(), other.steps.size());
    order = order != 0 ? order : Double.compare(accuracy, other.accuracy);
    order = order != 0 ? order : Integer.compare(steps.size(), other.steps.size());
    order = order != 0 ? order : Double.compare(other.size(), size());
    order = order != 0 ? order : Boolean.compare(moves, other.moves);
    for (int i = 0; order == 0 && i < steps.size(); i++) {
      order = Integer.compare(other.steps.get(i).entry().variant(), steps.get(i).entry().variant());
    }
    return order;
  }

  /** Whether every grid that it lacks is an NTv2 file. */
  boolean isReadable() {
    for (Step step : steps) {
      if (step.missing() && step.entry().method() != Grids.NTV2) {
        return false;
      }
    }
    return true;
  }

  /** The square degrees of its smallest area. */
  double size() {
    double size = Double.POSITIVE_INFINITY;
    for (Area area : areas) {
      size = min(size, area.width() * (area.north() - area.south()));
    }
    return size;
  }
}
