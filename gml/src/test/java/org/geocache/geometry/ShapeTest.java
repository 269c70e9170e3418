package org.geocache.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.relateng.RelateNG;

class ShapeTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private final Random random = new Random(7);

  @Test
  void predicatesAgreeWithJtsOnValidGeometries() {
    forPairs(
        true,
        (a, b) -> {
          IntersectionMatrix matrix = RelateNG.relate(a, b);
          int da = a.getDimension();
          int db = b.getDimension();
          for (Relation relation : Relation.values()) {
            boolean expected = holds(relation, matrix, da, db);
            assertThat(relation.holds(shape(a), shape(b)))
                .as("%s of %s and %s", relation, a, b)
                .isEqualTo(expected);
          }
          assertThat(shape(a).distance(shape(b))).isCloseTo(a.distance(b), within(1e-9));
        });
  }

  @Test
  void theCachesRulesHoldOfInvalidGeometriesToo() {
    forPairs(
        false,
        (first, second) -> {
          Shape a = shape(first);
          Shape b = shape(second);
          boolean meet = Relation.INTERSECTS.holds(a, b);
          for (Relation relation : Relation.values()) {
            boolean holds = relation.holds(a, b);
            assertThat(relation.converse().holds(b, a)).isEqualTo(holds);
            if (holds) {
              assertThat(meet)
                  .as("%s: %s, %s", relation, a, b)
                  .isEqualTo(relation != Relation.DISJOINT);
            }
          }
          double distance = a.distance(b);
          assertThat(b.distance(a)).isEqualTo(distance);
          assertThat(distance == 0 || !meet).isTrue();
          assertThat(a.isWithinDistance(b, distance)).isTrue();
          assertThat(a.isWithinDistance(b, Math.nextDown(distance))).isFalse();
        });
  }

  @Test
  void everyPredicateIsFalseOfAnEmptyShape() throws Exception {
    Shape empty = shape(new WKTReader().read("POLYGON EMPTY"));
    Shape point = shape(new WKTReader().read("POINT (0 0)"));
    assertThat(Relation.values()).noneMatch(r -> r.holds(empty, point) || r.holds(point, empty));
  }

  @Test
  void aShapeSurvivesEncoding() {
    for (int i = 0; i < 300; i++) {
      Geometry geometry = any();
      Shape read = Shape.decode(ByteBuffer.wrap(shape(geometry).encode()), 0, null);
      assertThat(read.geometry().equalsExact(geometry)).isTrue();
    }
  }

  /** What a matrix says of a relation between geometries of two dimensions. */
  static boolean holds(Relation relation, IntersectionMatrix matrix, int da, int db) {
    return switch (relation) {
      case INTERSECTS -> matrix.isIntersects();
      case DISJOINT -> matrix.isDisjoint();
      case TOUCHES -> matrix.isTouches(da, db);
      case CROSSES -> matrix.isCrosses(da, db);
      case WITHIN -> matrix.isWithin();
      case CONTAINS -> matrix.isContains();
      case OVERLAPS -> matrix.isOverlaps(da, db);
      case EQUALS -> matrix.isEquals(da, db);
      case COVERS -> matrix.isCovers();
      case COVERED_BY -> matrix.isCoveredBy();
    };
  }

  private void forPairs(boolean validOnly, BiConsumer<Geometry, Geometry> check) {
    for (int i = 0; i < 12_000; i++) {
      Geometry a = any();
      Geometry b = any();
      if (!validOnly || (isPlain(a) && isPlain(b))) {
        check.accept(a, b);
      }
    }
  }

  // JTS rounds the nodes of a line that crosses itself, so it is no oracle for those.
  private static boolean isPlain(Geometry geometry) {
    return geometry.isValid() && geometry.isSimple();
  }

  private static Shape shape(Geometry geometry) {
    return Shape.of(geometry, null);
  }

  /** On a small grid, where vertices and edges often coincide. */
  private Geometry any() {
    return switch (random.nextInt(8)) {
      case 0 -> FACTORY.createPoint(vertex());
      case 1 -> FACTORY.createMultiPointFromCoords(vertices(3));
      case 2, 3 -> line();
      case 4 -> FACTORY.createMultiLineString(new LineString[] {line(), line()});
      case 5 -> FACTORY.toGeometry(new Envelope(vertex(), vertex()));
      case 6 -> {
        Coordinate[] ring = vertices(4 + random.nextInt(3));
        ring[ring.length - 1] = ring[0];
        yield FACTORY.createPolygon(ring);
      }
      default -> {
        Geometry centre = FACTORY.createPoint(vertex());
        yield centre.buffer(3.3, 9).difference(centre.buffer(1.1, 5));
      }
    };
  }

  private LineString line() {
    return FACTORY.createLineString(vertices(2 + random.nextInt(3)));
  }

  private Coordinate[] vertices(int count) {
    Coordinate[] vertices = new Coordinate[count];
    for (int i = 0; i < count; i++) {
      vertices[i] = vertex();
    }
    return vertices;
  }

  private Coordinate vertex() {
    return new Coordinate(random.nextInt(6), random.nextInt(6));
  }
}
