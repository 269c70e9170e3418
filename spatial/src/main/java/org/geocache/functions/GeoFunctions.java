package org.geocache.functions;

import static org.geocache.functions.FunctionTable.A;
import static org.geocache.functions.FunctionTable.B;
import static org.geocache.functions.FunctionTable.CRS;
import static org.geocache.functions.FunctionTable.G;
import static org.geocache.functions.FunctionTable.box;
import static org.geocache.functions.FunctionTable.commonCrs;
import static org.geocache.functions.FunctionTable.failure;
import static org.geocache.functions.FunctionTable.finite;
import static org.geocache.functions.FunctionTable.inOneCrs;
import static org.geocache.functions.FunctionTable.numbers;
import static org.geocache.functions.FunctionTable.present;
import static org.geocache.functions.FunctionTable.shape;
import static org.geocache.functions.GeoFunction.Type.ALL_GEOMETRIES;
import static org.geocache.functions.GeoFunction.Type.BOOLEAN;
import static org.geocache.functions.GeoFunction.Type.GEOMETRIES;
import static org.geocache.functions.GeoFunction.Type.GEOMETRY;
import static org.geocache.functions.GeoFunction.Type.INTEGER;
import static org.geocache.functions.GeoFunction.Type.NUMBER;
import static org.geocache.functions.GeoFunction.Type.STRING;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.crs.Crs;
import org.geocache.functions.GeoFunction.Parameter;
import org.geocache.geometry.FlatOverlay;
import org.geocache.geometry.Footprint;
import org.geocache.geometry.RelateMatrix;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlReader;
import org.geocache.gml.Referenced;
import org.geocache.gml.SrsName;
import org.geocache.gml.Wkt;
import org.geocache.xml.ElementView;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;

/**
 * Every {@code geo:} function. Threads may share it.
 *
 * <p>With a missing or empty geometry a predicate is false and a measure is the empty sequence,
 * whatever the CRSs. A maker with a missing argument gives the empty sequence.
 */
public final class GeoFunctions {
  private final Crs crs = new Crs();
  private final GmlReader reader =
      new GmlReader(
          Crs.axisOrder(), (geometry, from, to) -> crs.transformation(from, to).apply(geometry));
  private final FunctionTable table = new FunctionTable();
  private final Map<String, List<GeoFunction>> byName = new HashMap<>();

  public GeoFunctions() {
    addPredicates();
    addMeasures();
    addConstructors();
    addMakers();
    addAggregates();
    addOverlays();
    Accessors.addTo(table);
    Derivations.addTo(table);
    LinearReferencing.addTo(table);
    new GeodesicFunctions(this).addTo(table);
    Encodings.addTo(table);
    addLayerFunctions();
    for (GeoFunction function : table.all) {
      byName.computeIfAbsent(function.name(), name -> new ArrayList<>(2)).add(function);
    }
  }

  /** The functions. Two may share a name if they differ in their number of parameters. */
  public List<GeoFunction> all() {
    return List.copyOf(table.all);
  }

  /** The function of this name and arity; with an arity of -1, of any. */
  public @Nullable GeoFunction find(String name, int arity) {
    for (GeoFunction function : byName.getOrDefault(name, List.of())) {
      if (arity < 0 || function.parameters().size() == arity) {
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

  /** The shape of an argument, with the heights that its GML has. */
  public @Nullable Shape withHeights(@Nullable Shape shape, List<? extends ElementView> nodes) {
    if (shape == null) {
      return null;
    }
    for (ElementView node : nodes) {
      GmlReader.Found found =
          reader.find(Gml.isPositions(node.name()) ? GmlReader.owner(node) : node, reader::usable);
      if (found != null && found.shape() != null) {
        Referenced read = reader.readWithHeights(found.element());
        return Footprint.hasHeights(read.geometry()) ? shape.withHeights(read.geometry()) : shape;
      }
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
      table.ofPair(relation.functionName(), BOOLEAN, summary(relation), inOneCrs(relation::holds));
    }
    table.all.add(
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

  /** These need the warehouse, so a query's engine evaluates them. */
  private void addLayerFunctions() {
    GeoFunction.Body unbound =
        (arguments, cancellation) -> {
          throw failure("this function needs a warehouse");
        };
    table.all.add(
        new GeoFunction(
            "features",
            List.of(new Parameter("layer", STRING)),
            GeoFunction.Type.NODES,
            "The features of a layer, of every type and wherever they lie in it.",
            unbound));
    table.all.add(
        new GeoFunction(
            "follow",
            List.of(new Parameter("properties", GeoFunction.Type.NODES)),
            GeoFunction.Type.NODES,
            "What each property holds, or links to by gml:id or gml:identifier, in any layer.",
            unbound));
  }

  private void addMeasures() {
    table.all.add(
        new GeoFunction(
            "within-distance",
            List.of(A, B, new Parameter("distance", NUMBER)),
            BOOLEAN,
            "Whether a and b are at most so far apart, in the CRS's units.",
            (arguments, cancellation) -> {
              Shape a = present(arguments.get(0));
              Shape b = present(arguments.get(1));
              if (a == null || b == null || !(arguments.get(2) instanceof Double limit)) {
                return false;
              }
              requireSameCrs(a, b);
              return a.distance(b, cancellation) <= limit;
            }));
    table.ofPair(
        "distance",
        NUMBER,
        "The least planar distance, in the CRS's units.",
        inOneCrs(Shape::distance));
    table.ofPair(
        "geodesic-distance",
        NUMBER,
        "The least distance on the WGS 84 ellipsoid, in metres, whatever the CRSs.",
        (a, b, cancellation) ->
            Geodesy.distance(
                lonLat(a.withCrs(commonCrs(a, b))),
                lonLat(b.withCrs(commonCrs(b, a))),
                cancellation));
    table.measure("area", "The planar area, in the CRS's units squared.", Shape::area);
    table.measure("length", "The planar length; of an area, its perimeter.", Shape::length);
    table.measure("x", "The x or longitude of a point.", g -> point("x", g).x());
    table.measure("y", "The y or latitude of a point.", g -> point("y", g).y());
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
    table.constructor(
        "point", numbers("x", "y"), "A point.", v -> Shape.point(finite(v, 0), finite(v, 1), null));
    table.constructor(
        "box",
        numbers("minx", "miny", "maxx", "maxy"),
        "A rectangle.",
        v -> box(new Envelope(finite(v, 0), finite(v, 2), finite(v, 1), finite(v, 3)), null));
    table.constructor(
        "from-wkt",
        List.of(new Parameter("wkt", STRING)),
        "The geometry of well-known text, which may start with SRID=n;.",
        v -> {
          var read = Wkt.read((String) v.get(0));
          return FunctionTable.withHeights(read.geometry(), read.crs());
        });
  }

  private void addMakers() {
    table.ofOne(
        "as-text", STRING, "The well-known text, x before y.", s -> Wkt.write(s.geometry()));
    table.strict(
        "is-valid",
        List.of(G),
        BOOLEAN,
        "Whether it is valid by the OGC's rules.",
        (v, cancellation) -> shape(v, 0).isValid(cancellation));
    table.ofOne("srid", INTEGER, "The EPSG code of its CRS.", GeoFunctions::srid);
    table.ofOne("envelope", GEOMETRY, "The bounding box.", s -> box(s.envelope(), s.crs()));
    table.ofOne("centroid", GEOMETRY, "The centre of mass.", Shape::centroid);
    table.strict(
        "convex-hull",
        List.of(G),
        GEOMETRY,
        "The convex hull.",
        (v, cancellation) -> shape(v, 0).convexHull(cancellation));
    table.strict(
        "buffer",
        List.of(G, new Parameter("distance", NUMBER)),
        GEOMETRY,
        "The points within a distance, with 8 chords to a quarter circle.",
        (v, cancellation) -> Buffer.of(shape(v, 0), finite(v, 1), cancellation));
    table.strict(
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
    table.aggregate(
        "union",
        GEOMETRIES,
        "The points in any of the geometries.",
        (parts, code, cancellation) -> new Overlay(cancellation).unionOfAll(parts, code));
    table.aggregate(
        "collect",
        GEOMETRIES,
        "The geometries as the parts of one, unchanged.",
        (parts, code, cancellation) -> Shape.collect(parts, code));
    table.aggregate(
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
    table.strict(
        "sym-difference",
        List.of(A, B),
        GEOMETRY,
        "The points in a or b, but not in both.",
        (v, cancellation) -> {
          Shape a = shape(v, 0);
          Shape b = shape(v, 1);
          String code = FunctionTable.sharedCrs(a, b);
          Overlay overlay = new Overlay(cancellation);
          return overlay.of(
              FlatOverlay.UNION,
              overlay.of(FlatOverlay.DIFFERENCE, a, b, code),
              overlay.of(FlatOverlay.DIFFERENCE, b, a, code),
              code);
        });
    overlay("difference", "The points in a but not in b.", FlatOverlay.DIFFERENCE);
  }

  private static @Nullable Integer srid(Shape shape) {
    int code = SrsName.codeOf(shape.crs());
    return code == 0 ? null : code;
  }

  private void overlay(String name, String summary, FlatOverlay operation) {
    table.strict(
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
}
