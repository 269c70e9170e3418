package org.geocache.mobile.model;

import org.geocache.mobile.rtree.Box;
import org.jspecify.annotations.Nullable;

/**
 * The client's clock, position and velocity, as of its last query, and the MobiCache paper's
 * predictions for the next one.
 */
public final class Motion {
  /** The paper's β and ζ: the weight of the newest interval, and of the newest speed. */
  private static final double INTERVAL_WEIGHT = 0.5;

  private static final double SPEED_WEIGHT = 0.8;

  private long now;
  private @Nullable Box position;
  private double velocityX;
  private double velocityY;
  private boolean velocityReported;
  private double expectedInterval = Double.NaN;
  private double expectedSpeed;

  /** Gives the velocity at the next query, in units a second, in place of an estimate. */
  public void report(double x, double y) {
    velocityX = x;
    velocityY = y;
    velocityReported = true;
  }

  /** Notes a query's place and its time in milliseconds. */
  public void observe(Box at, long time) {
    Box previous = position;
    if (previous != null && time > now) {
      double interval = (time - now) / 1000.0;
      expectedInterval =
          Double.isNaN(expectedInterval)
              ? interval
              : INTERVAL_WEIGHT * interval + (1 - INTERVAL_WEIGHT) * expectedInterval;
      if (!velocityReported) {
        velocityX = (at.low(0) - previous.low(0)) / interval;
        velocityY = (at.low(1) - previous.low(1)) / interval;
      }
    }
    expectedSpeed =
        previous == null ? speed() : SPEED_WEIGHT * speed() + (1 - SPEED_WEIGHT) * expectedSpeed;
    position = at;
    now = time;
    velocityReported = false;
  }

  public long now() {
    return now;
  }

  /** Whether a moment is at most so many milliseconds ago. A clock set back makes it old. */
  public boolean isRecent(long moment, long millis) {
    return moment <= now && now - moment <= millis;
  }

  /** The seconds until the next query; 0 before there have been two. */
  public double expectedInterval() {
    return Double.isNaN(expectedInterval) ? 0 : expectedInterval;
  }

  public double expectedSpeed() {
    return expectedSpeed;
  }

  /** The paper's d: how far away the next query will be. */
  public double expectedDistance() {
    return speed() * expectedInterval();
  }

  private double speed() {
    return Math.hypot(velocityX, velocityY);
  }

  /**
   * FAR's order (Ren and Dunham), least first: all that lies behind the client, furthest first, and
   * then all that lies ahead, furthest first.
   */
  double farPriority(Box box) {
    if (position == null) {
      return 0;
    }
    double distance = box.distance(position);
    double ahead =
        velocityX * (box.middle(0) - position.low(0))
            + velocityY * (box.middle(1) - position.low(1));
    return ahead < 0 && distance > 0 ? -distance : 1 / distance;
  }
}
