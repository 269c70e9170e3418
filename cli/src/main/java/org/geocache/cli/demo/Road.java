package org.geocache.cli.demo;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** A stretch of a main road. */
record Road(String name, Kind kind, List<Coordinate> points) {
  enum Kind {
    RING(4, 70),
    PRIMARY(4, 60),
    QUAY(2, 50),
    SECONDARY(2, 50);

    final int lanes;
    final int speed;

    Kind(int lanes, int speed) {
      this.lanes = lanes;
      this.speed = speed;
    }
  }

  Road along(List<Coordinate> other) {
    return new Road(name, kind, other);
  }

  Coordinate middle() {
    return points.get(points.size() / 2);
  }
}
