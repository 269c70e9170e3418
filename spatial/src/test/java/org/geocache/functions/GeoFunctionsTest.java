package org.geocache.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.geocache.Cancellation;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.gml.GmlWriter;
import org.geocache.gml.TreeView;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.Test;

class GeoFunctionsTest {
  private static final GeoFunctions GEO = new GeoFunctions();
  private static final Shape SQUARE = wkt("SRID=3067;POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))");

  private static Object call(String name, Object... arguments) {
    return GEO.all().stream()
        .filter(f -> f.name().equals(name) && f.parameters().size() == arguments.length)
        .findFirst()
        .orElseThrow()
        .body()
        .apply(Arrays.asList(arguments), new Cancellation());
  }

  private static Shape wkt(String text) {
    return (Shape) call("from-wkt", text);
  }

  @Test
  void aMissingOrEmptyGeometryMakesPredicatesFalseAndMeasuresEmpty() {
    for (Shape nothing : new Shape[] {null, wkt("SRID=4326;POINT EMPTY")}) {
      for (Relation relation : Relation.values()) {
        assertThat(call(relation.functionName(), SQUARE, nothing)).isEqualTo(false);
      }
      assertThat(call("relate", nothing, SQUARE, "*********")).isEqualTo(false);
      assertThat(call("distance", nothing, SQUARE)).isNull();
      for (String measure : List.of("area", "length", "x", "y")) {
        assertThat(call(measure, nothing)).isNull();
      }
    }
  }

  @Test
  void aConstantTakesTheOtherCrsAndTwoCrssAreAnError() {
    assertThat(call("distance", call("point", 5.0, 6.0), SQUARE)).isEqualTo(5.0);
    assertThat(call("srid", call("union", call("point", 5.0, 6.0), SQUARE))).isEqualTo(3067);
    assertThatThrownBy(() -> call("touches", SQUARE, call("point", 5.0, 6.0, "4326")))
        .hasMessageContaining("EPSG:3067 and EPSG:4326");
  }

  @Test
  void measuresAndMakersGiveTheirValues() {
    Object box = call("box", 1.0, 1.0, 3.0, 3.0);
    assertThat(call("length", SQUARE)).isEqualTo(8.0);
    assertThat(call("area", call("intersection", SQUARE, box))).isEqualTo(1.0);
    assertThat(call("area", call("difference", SQUARE, box))).isEqualTo(3.0);
    assertThat(call("area", call("convex-hull", call("union", SQUARE, box)))).isEqualTo(8.0);
    assertThat(call("area", call("envelope", call("buffer", SQUARE, 1.0)))).isEqualTo(16.0);
    assertThat(call("as-text", call("centroid", SQUARE))).isEqualTo("POINT (1 1)");
    assertThat(call("relate", SQUARE, box, "t*T***T**")).isEqualTo(true);
    assertThat(call("is-valid", wkt("POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))"))).isEqualTo(false);
  }

  @Test
  void overlaysTakeMixedCollections() {
    Shape mixed = wkt("GEOMETRYCOLLECTION (POINT (9 9), LINESTRING (1 1, 5 1))");
    assertThat(call("length", call("intersection", mixed, SQUARE))).isEqualTo(1.0);
    assertThat(call("length", call("difference", mixed, SQUARE))).isEqualTo(3.0);
    assertThat(call("length", call("union", mixed, SQUARE))).isEqualTo(11.0);
  }

  @Test
  void geodesicDistanceFindsTheNearestPointOnTheEllipsoid() {
    double degreeOfEquator = 6378137 * Math.PI / 180;
    assertThat((Double) call("geodesic-distance", wkt("POINT (179.5 0)"), wkt("POINT (-179.5 0)")))
        .isCloseTo(degreeOfEquator, within(1e-6));
    assertThat(
            (Double) call("geodesic-distance", wkt("LINESTRING (1 -30, 1 41)"), wkt("POINT (0 0)")))
        .isCloseTo(degreeOfEquator, within(0.05));
    // On its central meridian, UTM shrinks distances by 0.9996.
    assertThat(
            (Double)
                call(
                    "geodesic-distance",
                    wkt("SRID=32635;POINT (500000 0)"),
                    wkt("POINT (500000 9996)")))
        .isCloseTo(10_000, within(0.01));
  }

  @Test
  void geodesicDistanceTakesAnyTwoCrss() {
    // UTM zone 35 has its origin at 27 degrees east, and zone 36 at 33.
    Shape zone35 = wkt("SRID=32635;POINT (500000 0)");
    double sixDegrees = 6 * 6378137 * Math.PI / 180;
    for (String other :
        List.of("SRID=32636;POINT (500000 0)", "SRID=4326;LINESTRING (33 0, 34 0)")) {
      assertThat((Double) call("geodesic-distance", zone35, wkt(other)))
          .isCloseTo(sixDegrees, within(1e-3))
          .isEqualTo(call("geodesic-distance", wkt(other), zone35))
          .isEqualTo(call("geodesic-distance", GEO.lonLat(zone35), GEO.lonLat(wkt(other))));
    }
    assertThat(GEO.lonLat(zone35).envelope().getMinX()).isCloseTo(27, within(1e-9));
    assertThat(GEO.lonLat(wkt("POINT (1 2)"))).isEqualTo(wkt("POINT (1 2)"));
    assertThatThrownBy(() -> GEO.lonLat(wkt("POINT (500000 0)")))
        .hasMessageContaining("not longitude and latitude");
  }

  @Test
  void theUnionOfASequenceDissolvesItsMembers() {
    List<Object> members =
        List.of(
            call("box", 1.0, 1.0, 3.0, 3.0),
            SQUARE,
            wkt("LINESTRING (1 1, -4 1)"),
            wkt("POINT (1 1)"),
            wkt("POLYGON EMPTY"));
    Object union = call("union", members);
    assertThat(call("area", union)).isEqualTo(7.0);
    assertThat(call("length", union)).isEqualTo(12.0 + 4);
    assertThat(call("srid", union)).isEqualTo(3067);
    assertThat(((Shape) call("union", List.of(wkt("POINT EMPTY")))).isEmpty()).isTrue();
  }

  @Test
  void collectKeepsItsMembersAsPostGisDoes() {
    assertCollected("MULTIPOINT ((1 2))", "POINT (1 2)");
    assertCollected("MULTIPOINT ((1 2), (1 2))", "POINT (1 2)", "POINT (1 2)");
    assertCollected(
        "MULTILINESTRING ((0 0, 1 1), (0 1, 1 0))",
        "LINESTRING (0 0, 1 1)",
        "LINESTRING (0 1, 1 0)");
    assertCollected("MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)))", "POLYGON ((0 0, 1 0, 1 1, 0 0))");
    assertCollected(
        "GEOMETRYCOLLECTION (POINT (1 2), MULTIPOINT ((3 4)))",
        "POINT (1 2)",
        "MULTIPOINT ((3 4))");
  }

  private static void assertCollected(String expected, String... members) {
    Shape collected =
        (Shape) call("collect", Arrays.stream(members).map(GeoFunctionsTest::wkt).toList());
    assertThat(collected).isEqualTo(wkt(expected));
    assertThat(GEO.argument(List.of(TreeView.of(GmlWriter.write(collected))))).isEqualTo(collected);
  }

  @Test
  void anAggregateOfNothingIsNothingAndOfTwoCrssAnError() {
    List<Shape> mixed = List.of(wkt("POINT (0 0)"), SQUARE, wkt("SRID=4326;POINT (1 1)"));
    for (String aggregate : List.of("union", "collect")) {
      assertThat(call(aggregate, List.of())).isNull();
      assertThat(call(aggregate, (Object) null)).isNull();
      assertThatThrownBy(() -> call(aggregate, mixed))
          .hasMessageContaining("EPSG:3067 and EPSG:4326");
    }
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatThrownBy(() -> call("point", Double.NaN, 1.0)).hasMessageContaining("geo:point: NaN");
    assertThatThrownBy(() -> call("x", SQUARE)).hasMessageContaining("geo:centroid");
    assertThatThrownBy(() -> wkt("POINT (1 2) POINT (3 4)")).hasMessageContaining("text follows");
    assertThatThrownBy(() -> call("relate", SQUARE, SQUARE, "T")).hasMessageContaining("nine");
  }

  @Test
  void anArgumentIsOneGeometry() {
    List<TreeView> nodes =
        TreeView.of(
                XmlParser.parse(
                    """
                    <f xmlns:g='http://www.opengis.net/gml'><name/>
                    <g:LineString><g:pos>1 2</g:pos><g:pos>3 4</g:pos></g:LineString>
                    <g:Point><g:pos>1 2</g:pos></g:Point></f>"""))
            .children();
    assertThat(GEO.argument(nodes.subList(0, 1))).isNull();
    assertThat(GEO.argument(nodes.get(1).children())).isEqualTo(GEO.argument(nodes.subList(0, 2)));
    assertThatThrownBy(() -> GEO.argument(nodes)).hasMessageContaining("more than one geometry");
  }
}
