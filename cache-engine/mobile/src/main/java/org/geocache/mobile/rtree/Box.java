package org.geocache.mobile.rtree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geocache.geometry.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/** A closed, axis-parallel box in any number of dimensions. A point is a box without extent. */
public final class Box {
  /** A thousand times what rounding adds to a distance, relative to the coordinates. */
  private static final double ROUNDING = 1e-12;

  /** The low corner, then the high corner. */
  private final double[] corners;

  private Box(double[] corners) {
    this.corners = corners;
  }

  /** Takes the low corner, then the high corner, and keeps the array. */
  public static Box of(double... corners) {
    return new Box(corners);
  }

  public static Box of(Envelope envelope) {
    return of(envelope.getMinX(), envelope.getMinY(), envelope.getMaxX(), envelope.getMaxY());
  }

  public static Box point(double... coordinates) {
    double[] corners = Arrays.copyOf(coordinates, 2 * coordinates.length);
    System.arraycopy(coordinates, 0, corners, coordinates.length, coordinates.length);
    return new Box(corners);
  }

  public static Box everything(int dimensions) {
    return point(new double[dimensions]).grown(Double.POSITIVE_INFINITY);
  }

  public int dimensions() {
    return corners.length / 2;
  }

  public double low(int axis) {
    return corners[axis];
  }

  public double high(int axis) {
    return corners[dimensions() + axis];
  }

  public double middle(int axis) {
    return low(axis) / 2 + high(axis) / 2;
  }

  public double[] corners() {
    return corners.clone();
  }

  public Box centre() {
    double[] centre = new double[dimensions()];
    Arrays.setAll(centre, this::middle);
    return point(centre);
  }

  public boolean intersects(Box other) {
    for (int axis = 0; axis < dimensions(); axis++) {
      if (low(axis) > other.high(axis) || high(axis) < other.low(axis)) {
        return false;
      }
    }
    return true;
  }

  public boolean contains(Box other) {
    for (int axis = 0; axis < dimensions(); axis++) {
      if (low(axis) > other.low(axis) || high(axis) < other.high(axis)) {
        return false;
      }
    }
    return true;
  }

  public Box union(Box other) {
    if (contains(other)) {
      return this;
    }
    int n = dimensions();
    double[] union = new double[2 * n];
    for (int axis = 0; axis < n; axis++) {
      union[axis] = Math.min(low(axis), other.low(axis));
      union[n + axis] = Math.max(high(axis), other.high(axis));
    }
    return new Box(union);
  }

  public Box grown(double margin) {
    double[] grown = corners.clone();
    for (int i = 0; i < grown.length; i++) {
      grown[i] += i < dimensions() ? -margin : margin;
    }
    return new Box(grown);
  }

  /** The least box around this one whose corners are floats, which take half the bytes. */
  public Box roundedOutward() {
    double[] rounded = new double[corners.length];
    for (int i = 0; i < rounded.length; i++) {
      float near = (float) corners[i];
      if (i < dimensions()) {
        rounded[i] = near > corners[i] ? Math.nextDown(near) : near;
      } else {
        rounded[i] = near < corners[i] ? Math.nextUp(near) : near;
      }
    }
    return new Box(rounded);
  }

  public double volume() {
    double volume = 1;
    for (int axis = 0; axis < dimensions(); axis++) {
      volume *= high(axis) - low(axis);
    }
    return volume;
  }

  public double margin() {
    double margin = 0;
    for (int axis = 0; axis < dimensions(); axis++) {
      margin += high(axis) - low(axis);
    }
    return margin;
  }

  /** The volume of the intersection. */
  public double overlap(Box other) {
    double volume = 1;
    for (int axis = 0; axis < dimensions(); axis++) {
      double side = Math.min(high(axis), other.high(axis)) - Math.max(low(axis), other.low(axis));
      if (side <= 0) {
        return 0;
      }
      volume *= side;
    }
    return volume;
  }

  public double distance(Box other) {
    double squares = 0;
    for (int axis = 0; axis < dimensions(); axis++) {
      double gap = Math.max(low(axis) - other.high(axis), other.low(axis) - high(axis));
      if (gap > 0) {
        squares += gap * gap;
      }
    }
    return Math.sqrt(squares);
  }

  /** No distance computed between something in this box and something in the other is less. */
  public double lowerBound(Box other) {
    double distance = distance(other);
    return distance == 0 ? 0 : Math.max(0, distance - slack() - other.slack());
  }

  /** No distance computed between something in this box and something in the other is greater. */
  public double upperBound(Box other) {
    double squares = 0;
    for (int axis = 0; axis < dimensions(); axis++) {
      double span = Math.max(high(axis) - other.low(axis), other.high(axis) - low(axis));
      squares += span * span;
    }
    return Math.sqrt(squares) + slack() + other.slack();
  }

  /** More than rounding can add to a distance that is computed from coordinates in this box. */
  public double slack() {
    double magnitude = 0;
    for (double ordinate : corners) {
      if (Double.isFinite(ordinate)) {
        magnitude = Math.max(magnitude, Math.abs(ordinate));
      }
    }
    return magnitude * ROUNDING;
  }

  /** The point of this box that is closest to a given point. */
  public Box closestTo(Box point) {
    double[] closest = new double[dimensions()];
    Arrays.setAll(closest, axis -> Math.max(low(axis), Math.min(high(axis), point.low(axis))));
    return point(closest);
  }

  /** Whether this box takes more from a piece than a part of its boundary. */
  public boolean cuts(Box piece) {
    for (int axis = 0; axis < dimensions(); axis++) {
      double from = Math.max(low(axis), piece.low(axis));
      double to = Math.min(high(axis), piece.high(axis));
      if (from > to || (from == to && piece.low(axis) < piece.high(axis))) {
        return false;
      }
    }
    return true;
  }

  /** Remainder decomposition: what this box leaves of the pieces, at most 2n boxes for each. */
  public List<Box> removedFrom(List<Box> pieces) {
    int n = dimensions();
    List<Box> remainder = new ArrayList<>();
    for (Box piece : pieces) {
      if (!cuts(piece)) {
        remainder.add(piece);
        continue;
      }
      double[] rest = piece.corners();
      for (int axis = 0; axis < n; axis++) {
        if (rest[axis] < low(axis)) {
          remainder.add(with(rest, n + axis, low(axis)));
          rest[axis] = low(axis);
        }
        if (rest[n + axis] > high(axis)) {
          remainder.add(with(rest, axis, high(axis)));
          rest[n + axis] = high(axis);
        }
      }
    }
    return remainder;
  }

  /** The two halves on either side of the middle of the longest side. */
  public List<Box> halves() {
    int longest = 0;
    for (int axis = 1; axis < dimensions(); axis++) {
      if (high(axis) - low(axis) > high(longest) - low(longest)) {
        longest = axis;
      }
    }
    return List.of(
        with(corners, dimensions() + longest, middle(longest)),
        with(corners, longest, middle(longest)));
  }

  private static Box with(double[] corners, int index, double value) {
    double[] changed = corners.clone();
    changed[index] = value;
    return new Box(changed);
  }

  /** A finite box of the plane as a rectangle, a segment or a point. */
  public Shape shape() {
    Envelope envelope = new Envelope(low(0), high(0), low(1), high(1));
    return Shape.of(new GeometryFactory().toGeometry(envelope), null);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Box other && Arrays.equals(corners, other.corners);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(corners);
  }

  @Override
  public String toString() {
    return Arrays.toString(corners);
  }
}
