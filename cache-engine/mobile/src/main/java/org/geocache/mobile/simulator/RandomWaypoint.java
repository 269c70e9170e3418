package org.geocache.mobile.simulator;

import java.util.random.RandomGenerator;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.rtree.Box;

/** A simulated client's way: straight legs at a random speed, with a pause after each. */
final class RandomWaypoint {
  /** How the next leg is chosen. */
  enum Mobility {
    /** Random waypoint: to any point of the area. */
    WAYPOINT,
    /** Directed: to a point within 45° of the last heading, for as long as the area has one. */
    DIRECTED,
    /** Random walk: in any direction, for an exponential time, or until the area ends. */
    WALK
  }

  /** Speeds are uniform, in units a second; the times are means, in seconds. */
  record Pace(double slowest, double fastest, double leg, double pause) {}

  /** A query's time in milliseconds, and the client's place and velocity then. */
  record Fix(long millis, double x, double y, double velocityX, double velocityY) {
    void applyTo(Motion motion) {
      motion.report(velocityX, velocityY);
      motion.observe(Box.point(x, y), millis);
    }
  }

  private static final int DIRECTED_TRIES = 50;

  private final Mobility mobility;
  private final Pace pace;
  private final Box area;
  private final RandomGenerator random;
  private double x;
  private double y;
  private double velocityX;
  private double velocityY;
  private double departure;
  private double arrival;
  private double pauseEnd;

  RandomWaypoint(Mobility mobility, Pace pace, Box area, RandomGenerator random) {
    this.mobility = mobility;
    this.pace = pace;
    this.area = area;
    this.random = random;
    x = anywhere(0);
    y = anywhere(1);
  }

  /** Where the client is at a time in seconds, which must not be before the last one asked. */
  Fix at(double time) {
    while (time >= pauseEnd) {
      setOut();
    }
    double travelled = Math.min(time, arrival) - departure;
    boolean moving = time < arrival;
    return new Fix(
        (long) (time * 1000),
        x + velocityX * travelled,
        y + velocityY * travelled,
        moving ? velocityX : 0,
        moving ? velocityY : 0);
  }

  private void setOut() {
    x += velocityX * (arrival - departure);
    y += velocityY * (arrival - departure);
    double speed = pace.slowest + random.nextDouble() * (pace.fastest - pace.slowest);
    double dx;
    double dy;
    if (mobility == Mobility.WALK) {
      double heading = random.nextDouble(2 * Math.PI);
      double length = speed * pace.leg * random.nextExponential();
      dx = inside(0, x + length * StrictMath.cos(heading)) - x;
      dy = inside(1, y + length * StrictMath.sin(heading)) - y;
    } else {
      int tries = mobility == Mobility.DIRECTED ? DIRECTED_TRIES : 1;
      do {
        dx = anywhere(0) - x;
        dy = anywhere(1) - y;
      } while (--tries > 0
          && dx * velocityX + dy * velocityY < Math.abs(dx * velocityY - dy * velocityX));
    }
    // A leg lasts a second at least, so that time goes on in the smallest area.
    double duration = Math.max(1, StrictMath.hypot(dx, dy) / speed);
    velocityX = dx / duration;
    velocityY = dy / duration;
    departure = pauseEnd;
    arrival = departure + duration;
    pauseEnd = arrival + pace.pause * random.nextExponential();
  }

  private double anywhere(int axis) {
    return random.nextDouble(area.low(axis), area.high(axis));
  }

  private double inside(int axis, double ordinate) {
    return Math.max(area.low(axis), Math.min(area.high(axis), ordinate));
  }
}
