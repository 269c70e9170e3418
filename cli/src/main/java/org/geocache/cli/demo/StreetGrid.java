package org.geocache.cli.demo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

/** The streets that a quarter could have: a lattice, bent and thinned as its style demands. */
final class StreetGrid {
  /** How a quarter was laid out. Lengths are in metres. */
  enum Style {
    OLD_TOWN("lane", 20, 62, 48, 26, 130, 0.13, 0, "Lane Alley Row Yard Passage Street"),
    BLOCKS("street", 40, 108, 66, 9, 600, 0.06, 0, "Street Terrace Place Road"),
    SUBURB("residential", 30, 112, 68, 62, 400, 0.27, 0.6, "Drive Crescent Way Grove Gardens Rise");

    final String kind;
    final int speed;
    private final double blockLength;
    private final double blockWidth;
    private final double bend;
    private final double bendLength;
    private final double gaps;
    private final double deadEnds;
    private final String endings;

    Style(
        String kind,
        int speed,
        double blockLength,
        double blockWidth,
        double bend,
        double bendLength,
        double gaps,
        double deadEnds,
        String endings) {
      this.kind = kind;
      this.speed = speed;
      this.blockLength = blockLength;
      this.blockWidth = blockWidth;
      this.bend = bend;
      this.bendLength = bendLength;
      this.gaps = gaps;
      this.deadEnds = deadEnds;
      this.endings = endings;
    }
  }

  /** One line of the lattice. It takes a name only once a piece of it is built. */
  static final class Street {
    final Style style;
    private @Nullable String name;

    Street(Style style) {
      this.style = style;
    }

    String name(Names names) {
      if (name == null) {
        name = names.ending(Names.words(style.endings));
      }
      return name;
    }
  }

  /** A street from one junction to the next. */
  record Piece(Street street, List<Coordinate> points) {
    Coordinate start() {
      return points.get(0);
    }

    Coordinate end() {
      return points.get(points.size() - 1);
    }
  }

  private static final double SHORTEST = 12;

  private final Style style;
  private final Random random;
  private final Noise noise;
  private final List<Coordinate> border;
  private final IndexedPointInAreaLocator locator;
  private final Coordinate origin;
  private final Coordinate along;
  private final Coordinate across;
  private final List<Piece> pieces = new ArrayList<>();

  private StreetGrid(Polygon quarter, Style style, Random random) {
    this.style = style;
    this.random = random;
    noise = new Noise(random.nextLong());
    border = Arrays.asList(quarter.getExteriorRing().getCoordinates());
    locator = new IndexedPointInAreaLocator(quarter);
    Coordinate[] corners = MinimumAreaRectangle.getMinimumRectangle(quarter).getCoordinates();
    boolean turned = random.nextBoolean();
    origin = corners[0];
    along = corners[turned ? 1 : 3];
    across = corners[turned ? 3 : 1];
  }

  static List<Piece> lay(Polygon quarter, Style style, Random random) {
    StreetGrid grid = new StreetGrid(quarter, style, random);
    double[] columns = grid.ticks(grid.origin.distance(grid.along), style.blockLength);
    double[] rows = grid.ticks(grid.origin.distance(grid.across), style.blockWidth);
    for (double row : rows) {
      Street street = new Street(style);
      for (int i = 1; i < columns.length; i++) {
        grid.link(street, columns[i - 1], row, columns[i], row, style.gaps * 0.6);
      }
    }
    for (double column : columns) {
      Street street = new Street(style);
      for (int i = 1; i < rows.length; i++) {
        grid.link(street, column, rows[i - 1], column, rows[i], style.gaps * 1.6);
      }
    }
    return grid.pieces;
  }

  /** Uneven shares of a side, from a little before its start to a little after its end. */
  private double[] ticks(double side, double block) {
    long blocks = Math.max(1, Math.round(side / block / (0.88 + 0.3 * random.nextDouble())));
    double[] ticks = new double[(int) blocks + 3];
    for (int i = 0; i < ticks.length; i++) {
      ticks[i] = (i - 1 + 0.3 * (random.nextDouble() - 0.5)) / (double) blocks;
    }
    return ticks;
  }

  private void link(Street street, double u0, double v0, double u1, double v1, double gaps) {
    boolean startInside = isInside(at(u0, v0));
    if (!startInside) {
      if (isInside(at(u1, v1))) {
        link(street, u1, v1, u0, v0, gaps);
      }
      return;
    }
    double reach = 1;
    if (random.nextDouble() < gaps) {
      if (random.nextDouble() >= style.deadEnds) {
        return;
      }
      reach = 0.45 + 0.2 * random.nextDouble();
    }
    int steps = style == Style.BLOCKS ? 1 : 4;
    List<Coordinate> points = new ArrayList<>(List.of(at(u0, v0)));
    for (int i = 1; i <= steps; i++) {
      double t = reach * i / steps;
      Coordinate next = t == 1 ? at(u1, v1) : at(u0 + (u1 - u0) * t, v0 + (v1 - v0) * t);
      if (!isInside(next)) {
        Coordinate junction = junction(points.get(points.size() - 1), next);
        if (points.size() > 1) {
          points.remove(points.size() - 1);
        }
        points.add(junction);
        break;
      }
      points.add(next);
    }
    Piece piece = new Piece(street, points);
    if (piece.start().distance(piece.end()) > SHORTEST) {
      pieces.add(piece);
    }
  }

  /** The border's vertex nearest to where a step leaves the quarter. */
  private Coordinate junction(Coordinate inside, Coordinate outside) {
    for (int i = 0; i < 5; i++) {
      Coordinate half = new Coordinate((inside.x + outside.x) / 2, (inside.y + outside.y) / 2);
      if (isInside(half)) {
        inside = half;
      } else {
        outside = half;
      }
    }
    return Plane.nearest(border, inside);
  }

  private Coordinate at(double u, double v) {
    double x = origin.x + (along.x - origin.x) * u + (across.x - origin.x) * v;
    double y = origin.y + (along.y - origin.y) * u + (across.y - origin.y) * v;
    double scale = style.bendLength;
    return Plane.point(
        x + style.bend * noise.at(x / scale, y / scale),
        y + style.bend * noise.at(x / scale + 99.5, y / scale + 0.5));
  }

  private boolean isInside(Coordinate point) {
    return locator.locate(point) == Location.INTERIOR;
  }
}
