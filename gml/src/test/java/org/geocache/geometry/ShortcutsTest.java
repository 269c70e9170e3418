package org.geocache.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.geocache.geometry.RandomGeometries.EFFORT;
import static org.geocache.geometry.RandomGeometries.FACTORY;
import static org.geocache.geometry.RandomGeometries.read;
import static org.geocache.geometry.RandomGeometries.shape;

import java.util.List;
import java.util.stream.Stream;
import org.geocache.Cancellation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.operation.relate.RelateOp;
import org.locationtech.jts.operation.relateng.RelateNG;

/** What is measured and decided on flat arrays is what JTS finds on its own objects. */
class ShortcutsTest {
  private final RandomGeometries draw = new RandomGeometries(5);
  private final Cancellation never = new Cancellation();

  @Test
  void validityIsThatOfJts() {
    for (int i = 0; i < 8000 * EFFORT; i++) {
      draw.nextScene();
      Geometry geometry = i % 8 == 0 ? draw.any() : draw.anyArea();
      assertThat(shape(geometry).isValid(never)).as("%s", geometry).isEqualTo(geometry.isValid());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RINGS_APART | POLYGON ((0 0, 0 0, 9 0, 9 9, 9 9, 0 9, 0 0, 0 0), (1 1, 2 1, 1 2, 1 1))
          RINGS_TOUCH | POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (4 0, 3 2, 2 2, 4 0), (4 0, 6 2, 5 2, 4 0))
          INVALID     | POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (4 0, 5 2, 4 4, 4 0), (4 4, 5 6, 4 9, 4 4))
          INVALID     | POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 8 1, 1 8, 1 1), (2 2, 3 2, 2 3, 2 2))
          INVALID     | POLYGON ((0 0, 4 0, 3 2, 5 2, 4 0, 9 0, 4 9, 0 0))
          RINGS_APART | MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0), (1 1, 7 1, 1 7, 1 1)), ((2 2, 3 2, 2 3, 2 2)))
          INVALID     | MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0)), ((2 2, 3 2, 2 3, 2 2)))
          INVALID     | MULTIPOLYGON (((0 0, 8 0, 0 8, 0 0)), ((4 0, 4 4, 0 4, 4 0)))
          INVALID     | LINESTRING (1 1, 1 1)
          """)
  void ringsMayTouchButNotCutAnInteriorOrNestWrongly(Validity expected, String wkt) {
    assertThat(shape(read(wkt)).validity(never)).isEqualTo(expected);
    assertThat(read(wkt).isValid()).isEqualTo(expected != Validity.INVALID);
  }

  @Test
  void measuresAndHullsHaveTheBitsOfJts() {
    for (int i = 0; i < 2000 * EFFORT; i++) {
      draw.nextScene();
      Geometry geometry = draw.any();
      Shape shape = shape(geometry);
      assertThat(Double.compare(shape.area(), geometry.getArea())).as("%s", geometry).isZero();
      assertThat(shape.length()).as("%s", geometry).isEqualTo(geometry.getLength());
      assertThat(shape.centroid()).as("%s", geometry).isEqualTo(shape(geometry.getCentroid()));
      assertThat(shape.convexHull(never))
          .as("%s", geometry)
          .isEqualTo(shape(geometry.convexHull()));
    }
  }

  @Test
  void singlesOfOneKindAreCollectedIntoAMultiGeometry() {
    assertThat(collect("POINT (1 2)")).hasToString("MULTIPOINT ((1 2))");
    assertThat(collect("LINESTRING (1 2, 1 2, 3 4)", "LINESTRING EMPTY"))
        .hasToString("MULTILINESTRING ((1 2, 1 2, 3 4), EMPTY)");
    assertThat(collect("MULTIPOINT ((1 2))", "MULTIPOINT ((3 4))"))
        .hasToString("GEOMETRYCOLLECTION (MULTIPOINT ((1 2)), MULTIPOINT ((3 4)))");
    assertThat(collect("POINT (1 2)", "POLYGON EMPTY", "POINT (3 4)"))
        .hasToString("GEOMETRYCOLLECTION (POINT (1 2), POLYGON EMPTY, POINT (3 4))");
  }

  @Test
  void aContactWithAnAreaIsWhatRelateNgFinds() {
    int cases = 4000 * EFFORT;
    int decided = 0;
    for (int i = 0; i < cases; i++) {
      draw.nextScene();
      Geometry area = draw.area();
      Geometry other =
          switch (i % 8) {
            case 0 -> draw.point();
            case 1 -> area.getGeometryN(0).reverse();
            case 2 -> area.getGeometryN(0).getBoundary();
            default -> draw.linesOrArea();
          };
      if (AreaContact.of(shape(other), shape(area), never) == null) {
        continue;
      }
      decided++;
      IntersectionMatrix matrix = RelateNG.relate(other, area);
      for (Relation relation : Relation.values()) {
        boolean holds = relation.holds(shape(other), shape(area));
        // Where RelateNG errs, as in the next test, JTS's older algorithm is the judge.
        if (holds != ShapeTest.holds(relation, matrix, other.getDimension(), 2)) {
          assertThat(holds)
              .as("%s of %s and %s", relation, other, area)
              .isEqualTo(
                  ShapeTest.holds(relation, RelateOp.relate(other, area), other.getDimension(), 2));
        }
      }
    }
    assertThat(decided).isGreaterThan(cases / 2);
  }

  @Test
  void aPartIsWithinItsMultiPolygonThoughAnotherTouchesItsSide() {
    Shape part = shape(read("POLYGON ((1 4, 4 2, 4 5, 1 4))"));
    Shape whole = shape(read("MULTIPOLYGON (((1 4, 4 5, 4 2, 1 4)), ((5 0, 5 5, 4 4, 5 0)))"));
    assertThat(Relation.WITHIN.holds(part, whole)).isTrue();
  }

  @Test
  void aGridLocatesEveryPointAsARayDoes() {
    for (int i = 0; i < 300 * EFFORT; i++) {
      draw.nextScene();
      Shape shape = shape(draw.any());
      if (!shape.hasArea()) {
        continue;
      }
      PointGrid grid = new PointGrid(shape.facets());
      for (int j = 0; j < 1500; j++) {
        // A vertex, a point along a segment, or one anywhere in the box; perhaps moved by a bit.
        int from = 2 * draw.random.nextInt(shape.vertices() - 1);
        double share = j % 3 == 0 ? 0 : draw.random.nextInt(9) / 8.0;
        double x = shape.xy[from] + share * (shape.xy[from + 2] - shape.xy[from]);
        double y = shape.xy[from + 1] + share * (shape.xy[from + 3] - shape.xy[from + 1]);
        if (j % 3 == 2) {
          x = shape.minX + draw.random.nextDouble(-0.1, 1.1) * (shape.maxX - shape.minX);
          y = shape.minY + draw.random.nextDouble(-0.1, 1.1) * (shape.maxY - shape.minY);
        }
        x += Math.ulp(x) * draw.random.nextInt(-1, 2);
        y += Math.ulp(y) * draw.random.nextInt(-1, 2);
        if (grid.locate(x, y) != shape.facets().locateByRay(x, y)) {
          throw new AssertionError(x + " " + y + " is located wrongly in " + shape);
        }
      }
    }
  }

  @Test
  void aPointIsAsFarAsJtsSaysAndWithinJustThatDistance() {
    for (int i = 0; i < 3000 * EFFORT; i++) {
      draw.nextScene();
      Geometry point = draw.point();
      Geometry other = i % 4 == 0 ? draw.lines().getEnvelope() : draw.linesOrArea();
      double distance = shape(point).distance(shape(other));
      assertThat(distance).isCloseTo(point.distance(other), within(1e-8));
      assertThat(shape(other).isWithinDistance(shape(point), distance)).isTrue();
      assertThat(shape(point).isWithinDistance(shape(other), Math.nextDown(distance))).isFalse();
      Shape twice = shape(FACTORY.buildGeometry(List.of(point, point)));
      boolean meets = Relation.INTERSECTS.holds(shape(point), shape(other));
      assertThat(meets).isEqualTo(Relation.INTERSECTS.holds(twice, shape(other)));
      assertThat(distance == 0 || !meets).isTrue();
    }
  }

  private static Shape collect(String... wkts) {
    return Shape.collect(Stream.of(wkts).map(wkt -> shape(read(wkt))).toList(), null);
  }
}
