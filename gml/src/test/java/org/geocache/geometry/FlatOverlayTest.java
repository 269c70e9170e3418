package org.geocache.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.geocache.geometry.RandomGeometries.EFFORT;
import static org.geocache.geometry.RandomGeometries.FACTORY;
import static org.geocache.geometry.RandomGeometries.read;
import static org.geocache.geometry.RandomGeometries.shape;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Lineal;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The constructions on flat arrays give what JTS gives, and decline only a few valid operands. */
class FlatOverlayTest {
  private final RandomGeometries draw = new RandomGeometries(11);
  private final Cancellation never = new Cancellation();

  @Test
  void anOverlayHasTheVerticesOfJts() {
    int cases = 2500 * EFFORT;
    int inexact = 0;
    int declined = 0;
    for (int i = 0; i < cases; i++) {
      draw.nextScene();
      Geometry a = i % 20 == 0 ? draw.point() : draw.linesOrArea();
      Geometry b = draw.linesOrArea();
      FlatOverlay operation = List.of(FlatOverlay.values()).get(i % 3);
      Shape flat = operation.of(shape(a), shape(b), null, never);
      if (flat == null) {
        declined++;
        continue;
      }
      Geometry result = flat.geometry();
      assertThat(result.isValid()).as("%s of %s and %s", operation, a, b).isTrue();
      Geometry expected = floating(operation, a, b);
      boolean inOrder = result instanceof Lineal && a instanceof Lineal;
      if (expected == null
          || !(inOrder ? result.equalsExact(expected) : result.equalsNorm(expected))) {
        // JTS may snap for the sake of what lies outside the result, or keep a line that is a
        // rounding away from an area's edge.
        inexact++;
        Geometry robust = OverlayNGRobust.overlay(a, b, code(operation));
        assertThat(result.getArea()).isCloseTo(robust.getArea(), within(1e-6 * b.getLength()));
        assertThat(expected == null || (isNear(result, expected) && isNear(expected, result)))
            .as("%s of %s and %s", operation, a, b)
            .isTrue();
      }
    }
    assertThat(inexact).isLessThan(cases / 500);
    assertThat(declined).isBetween(1, cases / 5);
  }

  @Test
  void aCrossingHasTheBitsOfJts() {
    Crossing crossing = new Crossing();
    LineIntersector jts = new RobustLineIntersector();
    for (int i = 0; i < 50_000 * EFFORT; i++) {
      double origin = Math.pow(10, draw.random.nextInt(-2, 8)) * (i % 3 - 1);
      double size = Math.pow(10, draw.random.nextInt(-6, 5));
      double[] xy = draw.random.doubles(8).map(share -> origin + size * share).toArray();
      for (int k = 0; i % 2 == 0 && k < 4; k++) {
        // The segments are nearly parallel.
        xy[4 + k] = xy[k] + (xy[4 + k] - xy[k]) * Math.pow(10, -(i % 11));
      }
      if (Segments.contact(xy, 0, xy, 4) == Segments.CROSSING) {
        crossing.find(xy, 0, xy, 4);
        jts.computeIntersection(
            new Coordinate(xy[0], xy[1]),
            new Coordinate(xy[2], xy[3]),
            new Coordinate(xy[4], xy[5]),
            new Coordinate(xy[6], xy[7]));
        assertThat(new Coordinate(crossing.x, crossing.y)).isEqualTo(jts.getIntersection(0));
      }
    }
  }

  @Test
  void ringsStartAndRunAsInPostgis() {
    Shape a = shape(read("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"));
    Shape b = shape(read("POLYGON ((2 2, 6 2, 6 6, 2 6, 2 2))"));
    assertThat(FlatOverlay.INTERSECTION.of(a, b, null, never))
        .hasToString("POLYGON ((4 4, 4 2, 2 2, 2 4, 4 4))");
    assertThat(FlatOverlay.DIFFERENCE.of(a, b, null, never))
        .hasToString("POLYGON ((4 0, 0 0, 0 4, 2 4, 2 2, 4 2, 4 0))");
  }

  @Test
  void aNegativeZeroIsZero() {
    Shape a = shape(read("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"));
    Shape b = shape(read("POLYGON ((-0 -0, -4 0, -4 4, -0 4, 0 0))"));
    Shape union = Objects.requireNonNull(FlatOverlay.UNION.of(a, b, null, never));
    assertThat(union.geometry().getGeometryType()).isEqualTo("Polygon");
    assertThat(union.area()).isEqualTo(32);
  }

  @Test
  void invalidOperandsAreLeftToJts() {
    Shape bowTie = shape(read("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))"));
    Shape square = shape(read("POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))"));
    assertThat(FlatOverlay.values()).allMatch(each -> each.of(bowTie, square, null, never) == null);
    assertThat(unite(List.of(square, bowTie))).isNull();
  }

  @Test
  void aResultDoesNotDependOnWhatIsPrepared() {
    for (int i = 0; i < 100 * EFFORT; i++) {
      draw.nextScene();
      Geometry area = draw.area();
      Shape used = shape(area);
      for (int j = 0; j < 200; j++) {
        Relation.WITHIN.holds(shape(draw.point()), used);
      }
      Geometry other = draw.linesOrArea();
      for (FlatOverlay operation : FlatOverlay.values()) {
        assertThat(operation.of(shape(other), used, null, never))
            .isEqualTo(operation.of(shape(other), shape(area), null, never));
      }
    }
  }

  @Test
  void aUnionOfManyIsValidAndCoversWhatThatOfJtsDoes() {
    for (int i = 0; i < 150 * EFFORT; i++) {
      draw.nextScene();
      List<Geometry> areas = draw.several(6, draw::area);
      List<Shape> shapes = areas.stream().map(RandomGeometries::shape).toList();
      Geometry union = Objects.requireNonNull(unite(shapes)).geometry();
      Geometry expected = OverlayNGRobust.union(areas);
      assertThat(union.isValid()).as("%s", areas).isTrue();
      assertThat(areaBetween(union, expected))
          .as("%s", areas)
          .isLessThan(1e-5 * expected.getLength());
    }
  }

  @Test
  void polygonsThatMeetNothingKeepTheirVerticesAndTurnClockwise() {
    Shape apart = shape(read("POLYGON ((9 9, 10 9, 10 9, 9 10, 9 9))"));
    Shape halves = shape(read("MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((1 1, 1 0, 0 1, 1 1)))"));
    Geometry union = Objects.requireNonNull(unite(List.of(apart, halves))).geometry();
    assertThat(union.getNumGeometries()).isEqualTo(2);
    assertThat(union.getGeometryN(0).norm()).hasToString("POLYGON ((0 0, 0 1, 1 1, 1 0, 0 0))");
    assertThat(union.getGeometryN(1)).hasToString("POLYGON ((9 9, 9 10, 10 9, 9 9))");
  }

  @Test
  void aBufferHasTheVerticesOfJts() {
    int cases = 600 * EFFORT;
    int declined = 0;
    for (int i = 0; i < cases; i++) {
      draw.nextScene();
      Geometry geometry = draw.any();
      double size = Math.max(1, geometry.getEnvelopeInternal().maxExtent());
      double distance = new double[] {0.5, 1, -0.5, size / 7, -size / 23, 2 * size}[i % 6];
      Shape flat = FlatBuffer.of(shape(geometry), distance, never);
      Geometry expected = geometry.buffer(distance);
      if (flat == null) {
        declined++;
      } else if (!flat.geometry().norm().equalsExact(expected.norm())) {
        // JTS gave up on floating precision, and rounded its curves.
        assertThat(expected.getCoordinates())
            .as("%s by %s", geometry, distance)
            .allMatch(vertex -> BigDecimal.valueOf(vertex.x).precision() <= 13);
        assertThat(areaBetween(flat.geometry(), expected))
            .as("%s by %s", geometry, distance)
            .isLessThan(1e-4 * (1 + expected.getLength()));
      }
    }
    assertThat(declined).isLessThan(cases / 4);
  }

  @Test
  void theBuffersOfPointsAreWrittenAsJtsWritesThem() {
    Geometry points = read("MULTIPOINT ((0 0), (9 3), (4 7))");
    assertThat(FlatBuffer.of(shape(points), 1, never)).isEqualTo(shape(points.buffer(1)));
  }

  private @Nullable Shape unite(List<Shape> shapes) {
    return new PolygonUnion(
            (a, b) -> {
              Geometry union = OverlayNGRobust.overlay(a.geometry(), b.geometry(), OverlayNG.UNION);
              return shape(FACTORY.buildGeometry(PolygonExtracter.getPolygons(union)));
            },
            never)
        .of(shapes, null);
  }

  private static @Nullable Geometry floating(FlatOverlay operation, Geometry a, Geometry b) {
    try {
      return OverlayNG.overlay(a, b, code(operation));
    } catch (TopologyException needsSnapping) {
      return null;
    }
  }

  private static boolean isNear(Geometry vertices, Geometry other) {
    return Arrays.stream(vertices.getCoordinates())
        .allMatch(vertex -> FACTORY.createPoint(vertex).isWithinDistance(other, 1e-4));
  }

  private static double areaBetween(Geometry a, Geometry b) {
    return OverlayNGRobust.overlay(a, b, OverlayNG.SYMDIFFERENCE).getArea();
  }

  private static int code(FlatOverlay operation) {
    return switch (operation) {
      case INTERSECTION -> OverlayNG.INTERSECTION;
      case UNION -> OverlayNG.UNION;
      case DIFFERENCE -> OverlayNG.DIFFERENCE;
    };
  }
}
