package org.geocache.functions;

import static org.geocache.functions.GeoFunction.Type.ALL_GEOMETRIES;
import static org.geocache.functions.GeoFunction.Type.BOOLEAN;
import static org.geocache.functions.GeoFunction.Type.CODE;
import static org.geocache.functions.GeoFunction.Type.GEOMETRIES;
import static org.geocache.functions.GeoFunction.Type.GEOMETRY;
import static org.geocache.functions.GeoFunction.Type.INTEGER;
import static org.geocache.functions.GeoFunction.Type.NUMBER;
import static org.geocache.functions.GeoFunction.Type.STRING;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.crs.Crs;
import org.geocache.functions.GeoFunction.Parameter;
import org.geocache.geometry.FlatOverlay;
import org.geocache.geometry.RelateMatrix;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlReader;
import org.geocache.gml.SrsName;
import org.geocache.gml.Wkt;
import org.geocache.xml.ElementView;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;

/**
 * Every {@code geo:} function. Threads may share it.
 *
 * <p>With a missing or empty geometry a predicate is false and a measure is the empty sequence,
 * whatever the CRSs. A maker with a missing argument gives the empty sequence.
 */
public final class GeoFunctions {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final Parameter A = new Parameter("a", GEOMETRY);
  private static final Parameter B = new Parameter("b", GEOMETRY);
  private static final Parameter G = new Parameter("geometry", GEOMETRY);
  private static final Parameter CRS = new Parameter("crs", CODE);

  private final Crs crs = new Crs();
  private final GmlReader reader =
      new GmlReader(
          Crs.axisOrder(), (geometry, from, to) -> crs.transformation(from, to).apply(geometry));
  private final List<GeoFunction> all = new ArrayList<>();

  public GeoFunctions() {
    addPredicates();
    addMeasures();
    addConstructors();
    addMakers();
    addAggregates();
    addOverlays();
  }

  /** The functions. Two may share a name if they differ in their number of parameters. */
  public List<GeoFunction> all() {
    return List.copyOf(all);
  }

  /** The function of this name and arity; with an arity of -1, of any. */
  public @Nullable GeoFunction find(String name, int arity) {
    for (GeoFunction function : all) {
      if (function.name().equals(name) && (arity < 0 || function.parameters().size() == arity)) {
        return function;
      }
    }
    return null;
  }

  public GmlReader reader() {
    return reader;
  }

  public Crs crs() {
    return crs;
  }

  /**
   * The one geometry of an argument, or null. Nodes with no geometry are passed over, and nodes
   * that give equal shapes count as one.
   *
   * @throws GeoCacheException if they give two different geometries
   */
  public @Nullable Shape argument(List<? extends ElementView> nodes) {
    return argument(nodes, reader::usable);
  }

  /** Like {@link #argument(List)}, with a quicker way to what {@link GmlReader#usable} gives. */
  public @Nullable Shape argument(
      List<? extends ElementView> nodes, Function<ElementView, @Nullable Shape> shapes) {
    ElementView previous = null;
    Shape shape = null;
    for (ElementView node : nodes) {
      ElementView element = Gml.isPositions(node.name()) ? GmlReader.owner(node) : node;
      GmlReader.Found found = element.equals(previous) ? null : reader.find(element, shapes);
      Shape next = found == null ? null : found.shape();
      if (shape != null && next != null && !shape.equals(next)) {
        throw failure("an argument holds more than one geometry; choose one, as with [1]");
      }
      shape = next == null ? shape : next;
      previous = element;
    }
    return shape;
  }

  /** Adds every geometry in a node that can be computed with. */
  public void addAllGeometries(
      ElementView node, Function<ElementView, @Nullable Shape> shapes, List<Shape> all) {
    for (ElementView geometry :
        Gml.isPositions(node.name()) ? List.of(GmlReader.owner(node)) : reader.outermost(node)) {
      Shape shape = shapes.apply(geometry);
      if (shape != null) {
        all.add(shape);
      }
    }
  }

  /**
   * A shape in longitude and latitude, as {@code geo:geodesic-distance} takes it. One with no CRS
   * is taken to be so already; that function first gives it the other argument's CRS.
   *
   * @throws GeoCacheException if it cannot be transformed, or lies off the globe
   */
  public Shape lonLat(Shape shape) {
    Shape degrees = shape.crs() == null ? shape : crs.transform(shape, Crs.WGS84);
    Geodesy.requireDegrees(degrees);
    return degrees;
  }

  /** Throws if both shapes name a CRS, and not the same. */
  public static void requireSameCrs(Shape a, Shape b) {
    if (a.crs() != null && b.crs() != null && !a.crs().equals(b.crs())) {
      throw failure(
          "the geometries are in different CRSs, %s and %s; use geo:transform, or load with --to-crs"
              .formatted(a.crs(), b.crs()));
    }
  }

  private void addPredicates() {
    for (Relation relation : Relation.values()) {
      ofPair(relation.functionName(), BOOLEAN, summary(relation), inOneCrs(relation::holds));
    }
    all.add(
        new GeoFunction(
            "relate",
            List.of(A, B, new Parameter("pattern", STRING)),
            BOOLEAN,
            "Whether the DE-9IM matrix of a and b matches a pattern such as 'T*F**F***'.",
            GeoFunctions::relate));
  }

  private static String summary(Relation relation) {
    return switch (relation) {
      case INTERSECTS -> "Whether a and b share a point.";
      case DISJOINT -> "Whether a and b share no point.";
      case TOUCHES -> "Whether a and b meet, but their interiors do not.";
      case CROSSES -> "Whether a and b share some interior points, and neither holds the other.";
      case WITHIN -> "Whether a lies in b, and not only on its boundary.";
      case CONTAINS -> "Whether b lies in a, and not only on its boundary.";
      case OVERLAPS -> "Whether a, b and what they share have one dimension, and all differ.";
      case EQUALS -> "Whether a and b are the same set of points.";
      case COVERS -> "Whether no point of b lies outside a.";
      case COVERED_BY -> "Whether no point of a lies outside b.";
    };
  }

  private static Boolean relate(List<@Nullable Object> arguments, Cancellation cancellation) {
    if (!(arguments.get(2) instanceof String pattern) || !pattern.matches("[TFtf012*]{9}")) {
      throw failure("geo:relate needs a pattern of nine characters from T F 0 1 2 *");
    }
    Shape a = present(arguments.get(0));
    Shape b = present(arguments.get(1));
    if (a == null || b == null) {
      return false;
    }
    requireSameCrs(a, b);
    return RelateMatrix.of(a, b, cancellation).matches(pattern.toUpperCase(Locale.ROOT));
  }

  private void addMeasures() {
    ofPair(
        "distance",
        NUMBER,
        "The least planar distance, in the CRS's units.",
        inOneCrs(Shape::distance));
    ofPair(
        "geodesic-distance",
        NUMBER,
        "The least distance on the WGS 84 ellipsoid, in metres, whatever the CRSs.",
        (a, b, cancellation) ->
            Geodesy.distance(
                lonLat(a.withCrs(commonCrs(a, b))),
                lonLat(b.withCrs(commonCrs(b, a))),
                cancellation));
    measure("area", "The planar area, in the CRS's units squared.", Shape::area);
    measure("length", "The planar length; of an area, its perimeter.", Shape::length);
    measure("x", "The x or longitude of a point.", g -> point("x", g).x());
    measure("y", "The y or latitude of a point.", g -> point("y", g).y());
  }

  private static Shape point(String function, Shape shape) {
    if (shape.vertices() != 1) {
      throw failure(
          "geo:%s needs a point but got a %s; use geo:centroid"
              .formatted(function, shape.geometry().getGeometryType()));
    }
    return shape;
  }

  private void addConstructors() {
    constructor(
        "point", numbers("x", "y"), "A point.", v -> Shape.point(finite(v, 0), finite(v, 1), null));
    constructor(
        "box",
        numbers("minx", "miny", "maxx", "maxy"),
        "A rectangle.",
        v -> box(new Envelope(finite(v, 0), finite(v, 2), finite(v, 1), finite(v, 3)), null));
    constructor(
        "from-wkt",
        List.of(new Parameter("wkt", STRING)),
        "The geometry of well-known text, which may start with SRID=n;.",
        v -> {
          var read = Wkt.read((String) v.get(0));
          return Shape.of(read.geometry(), read.crs());
        });
  }

  private void addMakers() {
    ofOne("as-text", STRING, "The well-known text, x before y.", s -> Wkt.write(s.geometry()));
    strict(
        "is-valid",
        List.of(G),
        BOOLEAN,
        "Whether it is valid by the OGC's rules.",
        (v, cancellation) -> shape(v, 0).isValid(cancellation));
    ofOne("srid", INTEGER, "The EPSG code of its CRS.", GeoFunctions::srid);
    ofOne("envelope", GEOMETRY, "The bounding box.", s -> box(s.envelope(), s.crs()));
    ofOne("centroid", GEOMETRY, "The centre of mass.", Shape::centroid);
    strict(
        "convex-hull",
        List.of(G),
        GEOMETRY,
        "The convex hull.",
        (v, cancellation) -> shape(v, 0).convexHull(cancellation));
    strict(
        "buffer",
        List.of(G, new Parameter("distance", NUMBER)),
        GEOMETRY,
        "The points within a distance, with 8 chords to a quarter circle.",
        (v, cancellation) -> Buffer.of(shape(v, 0), finite(v, 1), cancellation));
    strict(
        "transform",
        List.of(G, CRS),
        GEOMETRY,
        "The geometry in another CRS, given as 'EPSG:n' or n.",
        (v, cancellation) ->
            crs.transform(
                shape(v, 0),
                (String) v.get(1),
                remark -> {
                  if (remark.serious()) {
                    cancellation.warn(remark.text());
                  }
                }));
  }

  private void addAggregates() {
    aggregate(
        "union",
        GEOMETRIES,
        "The points in any of the geometries.",
        (parts, code, cancellation) -> new Overlay(cancellation).unionOfAll(parts, code));
    aggregate(
        "collect",
        GEOMETRIES,
        "The geometries as the parts of one, unchanged.",
        (parts, code, cancellation) -> Shape.collect(parts, code));
    aggregate(
        "footprint",
        ALL_GEOMETRIES,
        "The ground that all faces of the features cover; with no face, their other geometries.",
        GeoFunctions::footprint);
  }

  private static Shape footprint(
      List<Shape> parts, @Nullable String crs, Cancellation cancellation) {
    List<Geometry> faces = new ArrayList<>();
    parts.forEach(part -> PolygonExtracter.getPolygons(part.geometry(cancellation), faces));
    List<Shape> valid = new ArrayList<>();
    for (Geometry face : faces) {
      Shape shape = Shape.of(face, null);
      valid.add(shape.isValid(cancellation) ? shape : Shape.of(GeometryFixer.fix(face), null));
    }
    valid.removeIf(Shape::isEmpty);
    return new Overlay(cancellation).unionOfAll(valid.isEmpty() ? parts : valid, crs);
  }

  private void addOverlays() {
    overlay("intersection", "The points in both a and b.", FlatOverlay.INTERSECTION);
    overlay("union", "The points in a or b.", FlatOverlay.UNION);
    overlay("difference", "The points in a but not in b.", FlatOverlay.DIFFERENCE);
  }

  private void aggregate(
      String name, GeoFunction.Type type, String summary, AggregateBody operation) {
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
            requireSameCrs(withCrs, shape);
            parts.add(shape);
          }
          return withCrs == null ? null : operation.apply(parts, withCrs.crs(), cancellation);
        });
  }

  private static @Nullable Integer srid(Shape shape) {
    int code = SrsName.codeOf(shape.crs());
    return code == 0 ? null : code;
  }

  private void overlay(String name, String summary, FlatOverlay operation) {
    strict(
        name,
        List.of(A, B),
        GEOMETRY,
        summary,
        (v, cancellation) -> {
          Shape a = shape(v, 0);
          Shape b = shape(v, 1);
          requireSameCrs(a, b);
          return new Overlay(cancellation).of(operation, a, b, commonCrs(a, b));
        });
  }

  /** Adds a function twice: without a CRS, and with one as a last argument. */
  private void constructor(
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

  private void measure(String name, String summary, Function<Shape, Double> body) {
    ofOne(name, NUMBER, summary, s -> s.isEmpty() ? null : body.apply(s));
  }

  private void ofOne(
      String name,
      GeoFunction.Type result,
      String summary,
      Function<Shape, @Nullable Object> body) {
    strict(name, List.of(G), result, summary, (v, cancellation) -> body.apply(shape(v, 0)));
  }

  private void ofPair(String name, GeoFunction.Type result, String summary, PairBody body) {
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

  private static PairBody inOneCrs(PairBody body) {
    return (a, b, cancellation) -> {
      requireSameCrs(a, b);
      return body.apply(a, b, cancellation);
    };
  }

  /** Adds a function that gives the empty sequence if any argument is missing. */
  private void strict(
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
            values.add(argument);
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

  private interface StrictBody {
    @Nullable Object apply(List<Object> arguments, Cancellation cancellation);
  }

  private interface PairBody {
    Object apply(Shape a, Shape b, Cancellation cancellation);
  }

  private interface AggregateBody {
    Shape apply(List<Shape> parts, @Nullable String crs, Cancellation cancellation);
  }

  private static Shape shape(List<Object> values, int index) {
    return (Shape) values.get(index);
  }

  private static List<Parameter> numbers(String... names) {
    List<Parameter> parameters = new ArrayList<>();
    for (String name : names) {
      parameters.add(new Parameter(name, NUMBER));
    }
    return List.copyOf(parameters);
  }

  private static double finite(List<Object> values, int index) {
    double value = (Double) Objects.requireNonNull(values.get(index));
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(value + " is not a finite number");
    }
    return value;
  }

  private static Shape box(Envelope box, @Nullable String crs) {
    return Shape.of(box.isNull() ? FACTORY.createPolygon() : FACTORY.toGeometry(box), crs);
  }

  private static @Nullable String commonCrs(Shape a, Shape b) {
    return a.crs() != null ? a.crs() : b.crs();
  }

  private static @Nullable Shape present(@Nullable Object argument) {
    return argument instanceof Shape shape && !shape.isEmpty() ? shape : null;
  }

  private static GeoCacheException failure(String message) {
    return new GeoCacheException(GeoCacheException.Kind.QUERY, message);
  }
}
