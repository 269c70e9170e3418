package org.geocache.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Seeded geometries that often touch, share edges, repeat vertices or are invalid. */
final class RandomGeometries {
  static final GeometryFactory FACTORY = new GeometryFactory();

  /** Multiplies the number of cases, for a long run: {@code -Dgeometry.effort=100}. */
  static final int EFFORT = Integer.getInteger("geometry.effort", 1);

  final Random random;
  private int grid = 6;
  private AffineTransformation placing = new AffineTransformation();

  RandomGeometries(long seed) {
    random = new Random(seed);
  }

  static Shape shape(Geometry geometry) {
    return Shape.of(geometry, null);
  }

  static Geometry read(String wkt) {
    try {
      return new WKTReader().read(wkt);
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /**
   * Chooses the grid of the next geometries. On a coarse one they coincide exactly, and on one that
   * is turned and far from the origin they miss each other by a rounding.
   */
  void nextScene() {
    grid = new int[] {4, 6, 6, 12, 1_000_000}[random.nextInt(5)];
    placing =
        switch (random.nextInt(5)) {
          case 0 -> AffineTransformation.rotationInstance(0.3).translate(4e5, 4e6);
          case 1 -> AffineTransformation.translationInstance(-2, -3);
          default -> new AffineTransformation();
        };
  }

  /** Of any kind, and often invalid. */
  Geometry any() {
    return switch (random.nextInt(12)) {
      case 0 -> point();
      case 1 -> placed(FACTORY.createMultiPointFromCoords(vertices(random.nextInt(40))));
      case 2, 3 -> lines();
      case 4, 5, 6 -> area();
      case 7 -> FACTORY.createGeometryCollection(several(3, this::any).toArray(Geometry[]::new));
      case 8 -> FACTORY.createEmpty(random.nextInt(3));
      default -> anyArea();
    };
  }

  Geometry point() {
    return placed(FACTORY.createPoint(vertex()));
  }

  Geometry lines() {
    return placed(FACTORY.buildGeometry(several(2, this::line)));
  }

  Geometry linesOrArea() {
    return random.nextInt(3) == 0 ? lines() : area();
  }

  /** Valid polygons, often with holes and parts that touch. */
  Geometry area() {
    while (true) {
      Geometry drawn =
          switch (random.nextInt(5)) {
            case 0 -> GeometryFixer.fix(FACTORY.createPolygon(ring()));
            case 1 -> cells();
            case 2 -> star();
            default -> rings();
          };
      Geometry area = placed(random.nextBoolean() ? drawn : drawn.reverse());
      if (area.getDimension() == 2 && !area.isEmpty() && area.isValid()) {
        return area;
      }
    }
  }

  /** Polygons whose rings lie anyhow. */
  Geometry anyArea() {
    return placed(rings());
  }

  <T> List<T> several(int most, Supplier<T> one) {
    return Stream.generate(one).limit(1 + random.nextInt(most)).toList();
  }

  private Geometry rings() {
    return FACTORY.buildGeometry(several(3, this::polygon));
  }

  private Polygon polygon() {
    if (random.nextBoolean()) {
      return FACTORY.createPolygon(ring());
    }
    int inset = random.nextInt(2);
    Geometry frame = FACTORY.toGeometry(new Envelope(-inset, grid - 1, 0, grid - 1 + inset));
    LinearRing shell = random.nextInt(4) == 0 ? ring() : ((Polygon) frame).getExteriorRing();
    return FACTORY.createPolygon(shell, several(3, this::ring).toArray(LinearRing[]::new));
  }

  private LinearRing ring() {
    Coordinate[] ring = vertices(random.nextInt(3) > 0 ? 4 : 4 + random.nextInt(6));
    ring[ring.length - 1] = ring[0];
    return FACTORY.createLinearRing(withRepeats(ring));
  }

  /** Squares of a chessboard, united. */
  private Geometry cells() {
    List<Geometry> squares = new ArrayList<>();
    int side = Math.max(1, grid / 6);
    for (int x = 0; x < grid; x += side) {
      for (int y = 0; y < grid; y += side) {
        if (random.nextInt(5) < 3) {
          squares.add(FACTORY.toGeometry(new Envelope(x, x + side, y, y + side)));
        }
      }
    }
    return squares.isEmpty() ? cells() : OverlayNGRobust.union(squares);
  }

  /** A ring of many vertices round a centre, perhaps with a hole that has an island. */
  private Geometry star() {
    Coordinate centre = vertex();
    double radius = grid * random.nextDouble();
    Geometry star = FACTORY.createPolygon(star(centre, radius));
    if (random.nextBoolean()) {
      return star;
    }
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < 2; i++, radius /= 9) {
      LinearRing[] hole = {star(centre, radius / 3)};
      PolygonExtracter.getPolygons(FACTORY.createPolygon(star(centre, radius), hole), parts);
    }
    return FACTORY.buildGeometry(parts);
  }

  private LinearRing star(Coordinate centre, double radius) {
    Coordinate[] ring = new Coordinate[9 + random.nextInt(40)];
    for (int i = 0; i < ring.length; i++) {
      double angle = 2 * Math.PI * i / (ring.length - 1);
      double reach = radius * (0.5 + random.nextDouble() / 2);
      ring[i] =
          new Coordinate(centre.x + reach * Math.cos(angle), centre.y + reach * Math.sin(angle));
    }
    ring[ring.length - 1] = ring[0];
    return FACTORY.createLinearRing(ring);
  }

  private LineString line() {
    int count = 2 + random.nextInt(random.nextInt(6) == 0 ? 20 : 3);
    return FACTORY.createLineString(withRepeats(vertices(count)));
  }

  private Coordinate[] withRepeats(Coordinate[] vertices) {
    return Arrays.stream(vertices)
        .flatMap(vertex -> Stream.generate(vertex::copy).limit(random.nextInt(12) == 0 ? 3 : 1))
        .toArray(Coordinate[]::new);
  }

  private Coordinate[] vertices(int count) {
    return Stream.generate(this::vertex).limit(count).toArray(Coordinate[]::new);
  }

  private Coordinate vertex() {
    return new Coordinate(random.nextInt(grid), random.nextInt(grid));
  }

  private Geometry placed(Geometry geometry) {
    return placing.transform(geometry);
  }
}
