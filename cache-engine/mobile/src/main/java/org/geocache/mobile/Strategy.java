package org.geocache.mobile;

import org.geocache.mobile.model.CachePolicy;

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

  final CachePolicy model;

  private Strategy(CachePolicy model) {
    this.model = model;
  }

  /** Keeps features with the index above them, so that any type of query can use any feature. */
  public static Strategy proactive(Form form, Replacement replacement) {
    return new Strategy(
        CachePolicy.proactive(
            CachePolicy.Form.valueOf(form.name()),
            CachePolicy.Replacement.valueOf(replacement.name())));
  }

  /** Keeps answers with their queries' regions, for later queries of the same type. */
  public static Strategy regions(Placement placement, Replacement replacement) {
    return new Strategy(
        CachePolicy.regions(
            CachePolicy.Placement.valueOf(placement.name()),
            CachePolicy.Replacement.valueOf(replacement.name())));
  }

  /** Sets the length, in the layers' units, that {@link Placement#SQI} counts as 1. */
  public Strategy withLengthUnit(double length) {
    return new Strategy(model.withLengthUnit(length));
  }

  /**
   * Declares that a layer's features move at so many units a second. A region of it then lives for
   * its radius divided by that speed.
   */
  public Strategy withMovingLayer(String layer, double speed) {
    return new Strategy(model.withMovingLayer(layer, speed));
  }
}
