package org.geocache.mobile;

import java.util.HashMap;
import java.util.Map;
import org.geocache.GeoCacheException;
import org.jspecify.annotations.Nullable;

/** What a cache keeps, and what it gives up first. Immutable. */
public final class Strategy {
  /** How much of each index node comes with the results. */
  public enum Form {
    /** Every entry. */
    FULL,
    /** Only what proves this answer. */
    COMPACT,
    /** Some levels more than compact, following the false miss rate. */
    ADAPTIVE
  }

  /** What leaves a full cache first. */
  public enum Replacement {
    /** What has served the least share of the queries since it came. */
    GRD3,
    /** What was used longest ago. */
    LRU,
    /** What is furthest behind the client. */
    FAR
  }

  /** Which answers enter a cache of regions. */
  public enum Placement {
    /** All. */
    AD_HOC,
    /** Those whose radius is more than ten times the way to the next query. */
    SPATIAL,
    /** Those that outlive the time to the next query. */
    TEMPORAL,
    /** Those that pass the spatial and the temporal test. */
    THRESHOLD,
    /** As threshold, with the spatial test steered to discard 50 to 60 % of the answers. */
    BOUND,
    /** As threshold, with the spatial test weighted by the speed and the query interval. */
    SQI
  }

  /** Null for a cache of regions. */
  final @Nullable Form form;

  final Placement placement;
  final Replacement replacement;
  final double lengthUnit;
  final Map<String, Double> speeds;

  private Strategy(
      @Nullable Form form,
      Placement placement,
      Replacement replacement,
      double lengthUnit,
      Map<String, Double> speeds) {
    this.form = form;
    this.placement = placement;
    this.replacement = replacement;
    this.lengthUnit = lengthUnit;
    this.speeds = Map.copyOf(speeds);
  }

  /** Keeps features with the index above them, so that any type of query can use any feature. */
  public static Strategy proactive(Form form, Replacement replacement) {
    return new Strategy(form, Placement.AD_HOC, replacement, 1, Map.of());
  }

  /** Keeps answers with their queries' regions, for later queries of the same type. */
  public static Strategy regions(Placement placement, Replacement replacement) {
    return new Strategy(null, placement, replacement, 1, Map.of());
  }

  /** Sets the length, in the layers' units, that {@link Placement#SQI} counts as 1. */
  public Strategy withLengthUnit(double length) {
    return new Strategy(form, placement, replacement, checked("unit of length", length), speeds);
  }

  /**
   * Declares that a layer's features move at so many units a second. A region of it then lives for
   * its radius divided by that speed.
   */
  public Strategy withMovingLayer(String layer, double speed) {
    return withMovingLayers(Map.of(layer, checked("speed of a layer", speed)));
  }

  Strategy withMovingLayers(Map<String, Double> added) {
    Map<String, Double> more = new HashMap<>(speeds);
    more.putAll(added);
    return new Strategy(form, placement, replacement, lengthUnit, more);
  }

  private double checked(String name, double value) {
    if (form != null) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, "the " + name + " applies only to a cache of regions");
    }
    if (!(value > 0 && Double.isFinite(value))) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, "the " + name + " must be above 0, not " + value);
    }
    return value;
  }

  Engine engine(Server server, long capacity, long timeToLive, Motion motion) {
    return form == null
        ? new RegionCache(server, this, capacity, timeToLive, motion, region -> {})
        : new ProactiveCache(server, form, replacement, capacity, timeToLive, motion);
  }
}
