package org.geocache.mobile.placement;

import org.geocache.mobile.model.CachePolicy.Placement;
import org.geocache.mobile.model.Motion;

/**
 * MobiCache's placement decision. An answer of radius r is worth keeping if its overlapping cache
 * benefit {@code r/d - w·α} is positive, where d is the expected way to the next query, and if it
 * outlives the expected interval. The schemes differ in which tests they make, and in the weight w.
 */
final class Admission {
  static final int EPOCH = 100;
  private static final double ALPHA = 10;
  private static final double GAMMA = 10;
  private static final double FEWEST_DISCARDED = 0.5;
  private static final double MAX_DISCARDED = 0.6;

  private final Placement scheme;
  private final double lengthUnit;
  private final Motion motion;
  private double boundWeight = 1;
  private int decisions;
  private int discarded;
  private boolean placedOnTheMove;

  Admission(Placement scheme, double lengthUnit, Motion motion) {
    this.scheme = scheme;
    this.lengthUnit = lengthUnit;
    this.motion = motion;
  }

  /** Decides on an answer that lives for so many seconds. */
  boolean admits(double radius, double timeToLive) {
    boolean outlives = timeToLive > motion.expectedInterval();
    return switch (scheme) {
      case AD_HOC -> true;
      case SPATIAL -> overlaps(radius, 1);
      case TEMPORAL -> outlives;
      case THRESHOLD -> outlives && overlaps(radius, 1);
      case BOUND -> counted(outlives && overlaps(radius, boundWeight));
      case SQI ->
          outlives
              && overlaps(
                  radius, lengthUnit / (motion.expectedSpeed() * motion.expectedInterval()));
    };
  }

  private boolean overlaps(double radius, double weight) {
    double distance = motion.expectedDistance();
    return distance == 0 || radius / distance - weight * ALPHA > 0;
  }

  private boolean counted(boolean placed) {
    discarded += placed ? 0 : 1;
    placedOnTheMove |= placed && motion.expectedDistance() > 0;
    if (++decisions == EPOCH) {
      // The weight stays where a step could change nothing, or it would take as long to come back.
      if (discarded > MAX_DISCARDED * EPOCH && boundWeight > 0) {
        boundWeight -= GAMMA;
      } else if (discarded < FEWEST_DISCARDED * EPOCH && placedOnTheMove) {
        boundWeight += GAMMA;
      }
      decisions = 0;
      discarded = 0;
      placedOnTheMove = false;
    }
    return placed;
  }
}
