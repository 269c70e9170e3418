package org.geocache.functions;

import static org.geocache.functions.GeoFunction.Type.BOOLEAN;
import static org.geocache.functions.GeoFunction.Type.CODE;
import static org.geocache.functions.GeoFunction.Type.GEOMETRY;
import static org.geocache.functions.GeoFunction.Type.NUMBER;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.crs.Crs;
import org.geocache.functions.GeoFunction.Parameter;
import org.geocache.geometry.Footprint;
import org.geocache.geometry.Shape;
import org.geocache.gml.GmlReader;
import org.geocache.gml.Referenced;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.TopologyException;

/** Gathers the functions, and gives each its handling of missing arguments and of CRSs. */
final class FunctionTable {
  static final GeometryFactory FACTORY = new GeometryFactory();
  static final Parameter A = new Parameter("a", GEOMETRY);
  static final Parameter B = new Parameter("b", GEOMETRY);
  static final Parameter G = new Parameter("geometry", GEOMETRY);
  static final Parameter CRS = new Parameter("crs", CODE);

  static final Parameter WITH_HEIGHTS =
      new Parameter("geometry", GeoFunction.Type.GEOMETRY_WITH_HEIGHTS);

  final List<GeoFunction> all = new ArrayList<>();

  void aggregate(String name, GeoFunction.Type type, String summary, AggregateBody operation) {
    strict(
        name,
        List.of(new Parameter("geometries", type)),
        GEOMETRY,
        summary,
        (v, cancellation) -> {
          List<Shape> parts = new ArrayList<>();
          Shape withCrs = null;
          for (Object each : (List<?>) v.get(0)) {
            cancellation.check();
            Shape shape = (Shape) each;
            withCrs = withCrs == null || withCrs.crs() == null ? shape : withCrs;
            GeoFunctions.requireSameCrs(withCrs, shape);
            parts.add(shape.flat());
          }
          return withCrs == null ? null : operation.apply(parts, withCrs.crs(), cancellation);
        });
  }

  /** Adds a function twice: without a CRS, and with one as a last argument. */
  void constructor(
      String name, List<Parameter> parameters, String summary, Function<List<Object>, Shape> body) {
    strict(name, parameters, GEOMETRY, summary, (v, cancellation) -> body.apply(v));
    List<Parameter> withCrs = new ArrayList<>(parameters);
    withCrs.add(CRS);
    strict(
        name,
        List.copyOf(withCrs),
        GEOMETRY,
        summary + " It is in the given CRS.",
        (v, cancellation) -> body.apply(v).withCrs(Crs.require((String) v.get(parameters.size()))));
  }

  void measure(String name, String summary, Function<Shape, Double> body) {
    ofOne(name, NUMBER, summary, s -> s.isEmpty() ? null : body.apply(s));
  }

  void ofOne(
      String name,
      GeoFunction.Type result,
      String summary,
      Function<Shape, @Nullable Object> body) {
    strict(name, List.of(G), result, summary, (v, cancellation) -> body.apply(shape(v, 0)));
  }

  void ofPair(String name, GeoFunction.Type result, String summary, PairBody body) {
    all.add(
        new GeoFunction(
            name,
            List.of(A, B),
            result,
            summary,
            (arguments, cancellation) -> {
              Shape a = present(arguments.get(0));
              Shape b = present(arguments.get(1));
              if (a == null || b == null) {
                return result == BOOLEAN ? Boolean.FALSE : null;
              }
              return body.apply(a, b, cancellation);
            }));
  }

  static PairBody inOneCrs(PairBody body) {
    return (a, b, cancellation) -> {
      GeoFunctions.requireSameCrs(a, b);
      return body.apply(a, b, cancellation);
    };
  }

  /** Adds a function that gives the empty sequence if any argument is missing. */
  void strict(
      String name,
      List<Parameter> parameters,
      GeoFunction.Type result,
      String summary,
      StrictBody body) {
    GeoFunction.Body guarded =
        (arguments, cancellation) -> {
          List<Object> values = new ArrayList<>(arguments.size());
          for (Object argument : arguments) {
            if (argument == null) {
              return null;
            }
            boolean keepsHeights =
                parameters.get(values.size()).type() == GeoFunction.Type.GEOMETRY_WITH_HEIGHTS;
            values.add(argument instanceof Shape shape && !keepsHeights ? shape.flat() : argument);
          }
          try {
            return body.apply(values, cancellation);
          } catch (TopologyException e) {
            throw failure(
                "geo:%s met an invalid geometry (%s); load it with --repair"
                    .formatted(name, e.getMessage()));
          } catch (IllegalArgumentException e) {
            throw failure("geo:" + name + ": " + e.getMessage());
          }
        };
    all.add(new GeoFunction(name, parameters, result, summary, guarded));
  }

  interface StrictBody {
    @Nullable Object apply(List<Object> arguments, Cancellation cancellation);
  }

  interface PairBody {
    Object apply(Shape a, Shape b, Cancellation cancellation);
  }

  interface AggregateBody {
    Shape apply(List<Shape> parts, @Nullable String crs, Cancellation cancellation);
  }

  static Shape shape(List<Object> values, int index) {
    return (Shape) values.get(index);
  }

  static List<Parameter> numbers(String... names) {
    List<Parameter> parameters = new ArrayList<>();
    for (String name : names) {
      parameters.add(new Parameter(name, NUMBER));
    }
    return List.copyOf(parameters);
  }

  static double finite(List<Object> values, int index) {
    double value = (Double) Objects.requireNonNull(values.get(index));
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(value + " is not a finite number");
    }
    return value;
  }

  /** The shape that the GML of a geometry is read as, with the heights for writing that GML. */
  static Shape withHeights(Geometry geometry, @Nullable String crs) {
    return Footprint.hasHeights(geometry)
        ? GmlReader.shapeOf(new Referenced(geometry, crs)).withHeights(geometry)
        : Shape.of(geometry, crs);
  }

  static Shape box(Envelope box, @Nullable String crs) {
    return Shape.of(box.isNull() ? FACTORY.createPolygon() : FACTORY.toGeometry(box), crs);
  }

  static @Nullable String commonCrs(Shape a, Shape b) {
    return a.crs() != null ? a.crs() : b.crs();
  }

  static @Nullable Shape present(@Nullable Object argument) {
    return argument instanceof Shape shape && !shape.isEmpty() ? shape : null;
  }

  static GeoCacheException failure(String message) {
    return new GeoCacheException(GeoCacheException.Kind.QUERY, message);
  }

  /** Adds a function of one geometry that JTS computes. The result keeps the CRS. */
  void ofJts(String name, String summary, UnaryOperator<Geometry> body) {
    strict(
        name,
        List.of(G),
        GEOMETRY,
        summary,
        (v, cancellation) ->
            Shape.of(body.apply(shape(v, 0).geometry(cancellation)), shape(v, 0).crs()));
  }

  /** The CRS of two geometries, of which one may have none. */
  static @Nullable String sharedCrs(Shape a, Shape b) {
    GeoFunctions.requireSameCrs(a, b);
    return commonCrs(a, b);
  }
}
