package org.geocache.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.geocache.Cancellation;
import org.geocache.gml.Wkt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.operation.relate.RelateOp;
import org.locationtech.jts.operation.relateng.RelateNG;

class RelateMatrixTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private final Random random = new Random(1175);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LINESTRING (10 10, 20 20)       | MULTILINESTRING ((0 0, 1 0), (1 0, 2 0), (-1 0, 0 0)) | FF1FF0102
          POINT (9 9)                     | MULTILINESTRING ((0 0, 1 0, 1 1, 0 0), (2 2, 3 3))    | FF0FFF102
          POLYGON ((8 8, 9 8, 9 9, 8 8))  | MULTILINESTRING ((0 0, 1 0, 1 1, 0 0), (2 2, 3 3))    | FF2FF1102
          LINESTRING (10 10, 20 20)       | MULTILINESTRING ((0 0, 1 0), (1 0, 1 1, -0 0))        | FF1FF01F2
          LINESTRING (10 10, 20 20)       | GEOMETRYCOLLECTION (POLYGON ((1 1, 2 1, 2 2, 1 1)), POLYGON ((0 0, 5 0, 5 5, 0 5, 0 0))) | FF1FF0212
          """)
  void aBoundaryOutsideTheOtherBoxIsInItsExterior(String first, String second, String expected) {
    Geometry a = Wkt.read(first).geometry();
    Geometry b = Wkt.read(second).geometry();
    assertThat(matrix(a, b)).hasToString(expected);
    assertThat(matrix(b, a).transpose()).hasToString(expected);
  }

  @Test
  void theMatrixAndThePredicatesAgreeWithJtsOlderAlgorithm() {
    int wrongInRelateNg = 0;
    for (int i = 0; i < 20_000; i++) {
      Geometry a = anyValid();
      Geometry b = anyValid();
      IntersectionMatrix expected = RelateOp.relate(a, b);
      assertThat(matrix(a, b)).as("%s and %s", a, b).hasToString(expected.toString());
      for (Relation relation : Relation.values()) {
        assertThat(relation.holds(Shape.of(a, null), Shape.of(b, null)))
            .as("%s of %s and %s", relation, a, b)
            .isEqualTo(ShapeTest.holds(relation, expected, a.getDimension(), b.getDimension()));
      }
      wrongInRelateNg += RelateNG.relate(a, b).matches(expected.toString()) ? 0 : 1;
    }
    assertThat(wrongInRelateNg).as("pairs that need the correction").isGreaterThan(50);
  }

  private static IntersectionMatrix matrix(Geometry a, Geometry b) {
    return RelateMatrix.of(Shape.of(a, null), Shape.of(b, null), new Cancellation());
  }

  private Geometry anyValid() {
    while (true) {
      int kind = random.nextInt(4);
      int west = 2 * random.nextInt(4);
      List<Geometry> parts = new ArrayList<>();
      for (int i = random.nextInt(4); i >= 0; i--) {
        parts.add(
            switch (kind) {
              case 0 -> FACTORY.createPoint(vertex(west));
              case 1 -> box(west);
              default -> line(west);
            });
      }
      Geometry geometry = FACTORY.buildGeometry(parts);
      if (geometry.isValid()) {
        return geometry;
      }
    }
  }

  private Geometry box(int west) {
    Envelope box = new Envelope(vertex(west));
    box.expandToInclude(box.getMinX() + 1 + random.nextInt(2), box.getMinY() + 1);
    return FACTORY.toGeometry(box);
  }

  /** It takes unit steps, so every crossing is exact, and lines often share ends or close. */
  private Geometry line(int west) {
    Coordinate[] vertices = new Coordinate[2 + random.nextInt(4)];
    vertices[0] = vertex(west);
    for (int i = 1; i < vertices.length; i++) {
      Coordinate last = vertices[i - 1];
      vertices[i] = new Coordinate(last.x + random.nextInt(3) - 1, last.y + random.nextInt(3) - 1);
    }
    return FACTORY.createLineString(vertices);
  }

  private Coordinate vertex(int west) {
    return new Coordinate(west + random.nextInt(3), random.nextInt(3));
  }
}
