package org.geocache.mobile.model;

import java.util.HashMap;
import java.util.Map;
import org.geocache.GeoCacheException;
import org.jspecify.annotations.Nullable;

/**
 * What a cache keeps, and what it gives up first. The public {@code Strategy} explains each choice.
 */
public final class CachePolicy {
  /** How much of each index node comes with the results. */
  public enum Form {
    FULL,
    COMPACT,
    ADAPTIVE
  }

  /** What leaves a full cache first. */
  public enum Replacement {
    GRD3,
    LRU,
    FAR
  }

  /** Which answers enter a cache of regions. */
  public enum Placement {
    AD_HOC,
    SPATIAL,
    TEMPORAL,
    THRESHOLD,
    BOUND,
    SQI
  }

  /** Null for a cache of regions. */
  public final @Nullable Form form;

  public final Placement placement;
  public final Replacement replacement;
  public final double lengthUnit;
  public final Map<String, Double> speeds;

  private CachePolicy(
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
  public static CachePolicy proactive(Form form, Replacement replacement) {
    return new CachePolicy(form, Placement.AD_HOC, replacement, 1, Map.of());
  }

  /** Keeps answers with their queries' regions, for later queries of the same type. */
  public static CachePolicy regions(Placement placement, Replacement replacement) {
    return new CachePolicy(null, placement, replacement, 1, Map.of());
  }

  /** Sets the length, in the layers' units, that {@link Placement#SQI} counts as 1. */
  public CachePolicy withLengthUnit(double length) {
    return new CachePolicy(form, placement, replacement, checked("unit of length", length), speeds);
  }

  /**
   * Declares that a layer's features move at so many units a second. A region of it then lives for
   * its radius divided by that speed.
   */
  public CachePolicy withMovingLayer(String layer, double speed) {
    return withMovingLayers(Map.of(layer, checked("speed of a layer", speed)));
  }

  public CachePolicy withMovingLayers(Map<String, Double> added) {
    Map<String, Double> more = new HashMap<>(speeds);
    more.putAll(added);
    return new CachePolicy(form, placement, replacement, lengthUnit, more);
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
}
