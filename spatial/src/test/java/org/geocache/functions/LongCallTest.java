package org.geocache.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.geometry.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Calls on large geometries give what JTS gives, and end when they are cancelled. */
class LongCallTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final GeoFunctions GEO = new GeoFunctions();
  private static final int N = 100_000;

  /** Each would take minutes, and is cancelled once it has reached the named class. */
  static Stream<Arguments> longCalls() {
    Shape hatching = shape(hatching(0));
    Shape between = shape(hatching(0.5));
    Shape scribble = shape(scribble(new Random(1), 20_000, 1000));
    Shape comb = shape(comb());
    Shape ring = shape(circle(10));
    return Stream.of(
        arguments("buffer", "Noding", List.of(scribble, 3.0)),
        arguments("buffer", "Noding", List.of(hatching, 0.01)),
        arguments("buffer", "MCIndexNoder", List.of(comb, 0.0)),
        arguments("buffer", "Facets", List.of(shape(dots(1)), 0.1)),
        arguments("union", "Noding", List.of(hatching, between)),
        arguments("intersection", "Noding", List.of(hatching, between)),
        arguments("intersection", "MCIndexNoder", List.of(collected(hatching, between), between)),
        arguments("difference", "Noding", List.of(scribble, hatching)),
        arguments("union", "PolygonUnion", List.of(List.of(comb, comb))),
        arguments("union", "MCIndexNoder", List.of(List.of(hatching, between))),
        arguments("union", "PointGeometryUnion", List.of(List.of(ring, shape(dots(1e-5))))),
        arguments("union", "MCIndexNoder", List.of(hatching, shape(dots(1)))),
        arguments("difference", "MCIndexNoder", List.of(hatching, shape(dots(1)))),
        arguments("is-valid", "ValidityCheck", List.of(comb)),
        arguments("is-valid", "MCIndexNoder", List.of(collected(comb, ring))),
        arguments("relate", "RelateNG", List.of(hatching, between, "FF1FF0102")),
        arguments("overlaps", "RelateNG", List.of(hatching, shape(hatching(1)))),
        arguments("within", "RelateNG", List.of(shape(dots(1)), comb)),
        arguments("intersects", "FacetContacts", List.of(hatching, between)),
        arguments("distance", "FacetPairs", List.of(ring, shape(circle(1e-7)))),
        arguments("geodesic-distance", "NearestPoints", List.of(ring, shape(circle(1e-7)))));
  }

  @ParameterizedTest(name = "{0} in {1}")
  @MethodSource("longCalls")
  void aCancelledCallEnds(String function, String place, List<Object> arguments) throws Exception {
    Cancellation cancellation = new Cancellation();
    FutureTask<Object> task = new FutureTask<>(() -> call(function, arguments, cancellation));
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    while (thread.isAlive() && !isIn(thread, place)) {
      thread.join(5);
    }
    GeoCacheException reason = new GeoCacheException(GeoCacheException.Kind.LIMIT, "enough");
    cancellation.cancel(reason);
    assertThatThrownBy(() -> task.get(20, TimeUnit.SECONDS)).cause().isSameAs(reason);
  }

  @Test
  void aConvexHullLooksAtItsCancellation() {
    Cancellation cancellation = new Cancellation();
    cancellation.cancel(new GeoCacheException(GeoCacheException.Kind.LIMIT, "enough"));
    assertThatThrownBy(() -> call("convex-hull", List.of(shape(circle(1))), cancellation))
        .hasMessage("enough");
  }

  @Test
  void largeGeometriesGetJtsOwnResults() {
    Random random = new Random(3);
    for (int i = 0; i < 8; i++) {
      // On a coarse grid many edges nearly coincide, which makes JTS fall back on snapping.
      Geometry line = scribble(random, 130, i % 2 == 0 ? 7 : 1000);
      double distance = i % 4 < 2 ? 0.1 : 1e-13;
      Geometry a = line.buffer(distance);
      Geometry buffer = ((Shape) call("buffer", shape(line), distance)).geometry();
      assertThat(buffer.norm().equalsExact(a.norm(), 1e-8)).isTrue();
      assertThat(call("buffer", shape(a), 0.0)).isEqualTo(shape(a.buffer(0)));
      Geometry b = scribble(random, 30, 7);
      assertThat(call("union", shape(line), shape(b)))
          .isEqualTo(shape(OverlayNGRobust.overlay(line, b, OverlayNG.UNION)));
      assertThat(call("intersection", shape(a), shape(b)))
          .isEqualTo(shape(OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION)));
      assertThat(call("convex-hull", shape(line))).isEqualTo(shape(line.convexHull()));
    }
  }

  private static boolean isIn(Thread thread, String className) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(frame -> frame.getClassName().endsWith("." + className));
  }

  private static Object call(String name, Object... arguments) {
    return call(name, List.of(arguments), new Cancellation());
  }

  private static Object call(String name, List<Object> arguments, Cancellation cancellation) {
    return GEO.all().stream()
        .filter(f -> f.name().equals(name) && f.parameters().size() == arguments.size())
        .findFirst()
        .orElseThrow()
        .body()
        .apply(arguments, cancellation);
  }

  private static Shape shape(Geometry geometry) {
    return Shape.of(geometry, null);
  }

  private static Shape collected(Shape... parts) {
    return Shape.collect(List.of(parts), null);
  }

  /** Long parallel diagonals: all their boxes meet, and no two lines do. */
  private static Geometry hatching(double shift) {
    return FACTORY.buildGeometry(
        IntStream.range(0, N / 2)
            .mapToObj(
                i ->
                    FACTORY.createLineString(
                        vertices(2, end -> new Coordinate(i + shift + end * N, end * N))))
            .toList());
  }

  /** A valid polygon whose teeth are long parallel diagonals. */
  private static Geometry comb() {
    Coordinate[] ring = vertices(N + 4, i -> new Coordinate(i + i % 2 * 9 * N, i % 2 * 9 * N));
    ring[N + 1] = new Coordinate(N, -1);
    ring[N + 2] = new Coordinate(0, -1);
    ring[N + 3] = ring[0];
    return FACTORY.createPolygon(ring);
  }

  private static Geometry scribble(Random random, int count, int grid) {
    return FACTORY.createLineString(
        vertices(
            count, i -> new Coordinate(random.nextInt(grid) / 3.0, random.nextInt(grid) / 3.0)));
  }

  private static Geometry circle(double radius) {
    Coordinate[] ring =
        vertices(
            N + 1,
            i ->
                new Coordinate(
                    radius * Math.cos(2 * Math.PI * (i % N) / N),
                    radius * Math.sin(2 * Math.PI * (i % N) / N)));
    return FACTORY.createLineString(ring);
  }

  private static Geometry dots(double step) {
    return FACTORY.createMultiPointFromCoords(vertices(N / 2, i -> new Coordinate(i * step, 0)));
  }

  private static Coordinate[] vertices(int count, IntFunction<Coordinate> vertex) {
    return IntStream.range(0, count).mapToObj(vertex).toArray(Coordinate[]::new);
  }
}
