package org.geocache.server.map;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Path2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.geocache.GeoCacheException;
import org.geocache.answer.Item;
import org.geocache.geometry.Shape;
import org.geocache.gml.Wkt;
import org.geocache.xml.Element;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class SvgMapTest {
  private static final String UTM = "EPSG:26912";
  private static final String SQUARE = "POLYGON((0 0, 1000 0, 1000 1000, 0 1000, 0 0))";
  private static final MapRequest BARE = bare(400, 400);

  private static Shape shape(String wkt, String crs) {
    return Shape.of(Wkt.read(wkt).geometry(), crs);
  }

  private static Item item(String layer, Shape shape, boolean cached) {
    Element feature = XmlParser.parse("<f id='7'><name>&lt;b>A &amp; B</name><g/></f>");
    return new Item(
        "", feature, List.of(new Item.Located(shape, feature.children().get(1), layer, cached)));
  }

  private static Item item(String wkt, String crs) {
    return item("layer", shape(wkt, crs), false);
  }

  private static MapRequest bare(int width, int height) {
    return new MapRequest(width, height, null, false, false, null, List.of());
  }

  private static MapRequest window(double minX, double minY, double maxX, double maxY) {
    MapRequest.Viewport viewport = new MapRequest.Viewport(minX, minY, maxX, maxY);
    return new MapRequest(400, 400, viewport, false, false, null, List.of());
  }

  private static Element draw(MapRequest options, Item... items) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    SvgMap map = new SvgMap(out, options);
    Arrays.stream(items).forEach(map::write);
    map.finish();
    assertThat(out.toString(UTF_8)).doesNotContain("NaN", "Infinity");
    return XmlParser.parse(out.toByteArray());
  }

  private static String attribute(Element element, String name) {
    return element.tag().attribute("", name);
  }

  private static List<Element> withClass(Element parent, String name) {
    List<Element> found = new ArrayList<>();
    for (Element child : parent.children()) {
      String classes = attribute(child, "class");
      if (classes != null && List.of(classes.split(" ")).contains(name)) {
        found.add(child);
      }
      found.addAll(withClass(child, name));
    }
    return found;
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static Path2D path(Element element) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (String part : attribute(element, "d").substring(1).split("M", -1)) {
      double[] xy = numbers(part.replaceAll("[LZ]", " "));
      path.moveTo(xy[0], xy[1]);
      for (int i = 2; i < xy.length; i += 2) {
        path.lineTo(xy[i], xy[i + 1]);
      }
    }
    return path;
  }

  @Test
  void northIsUpAndTheTransformFindsEachPoint() throws IOException {
    Element svg =
        draw(BARE, item("POINT(400000 4500000)", UTM), item("POINT(400300 4500100)", UTM));
    double[] m = numbers(attribute(svg, "data-transform"));
    assertThat(m[3]).isNegative().isEqualTo(-m[0]);
    Element second = withClass(svg, "point").get(1);
    assertThat(attribute(second, "data-item")).isEqualTo("2");
    assertThat(numbers(attribute(second, "cx") + " " + attribute(second, "cy")))
        .containsExactly(new double[] {m[0] * 400300 + m[4], m[3] * 4500100 + m[5]}, within(0.06));
    assertThat(numbers(attribute(svg, "data-extent")))
        .containsExactly(400000, 4500000, 400300, 4500100);
  }

  @Test
  void aDegreeOfLongitudeIsHalfAsWideAtSixtyNorth() throws IOException {
    Element svg = draw(BARE, item("POLYGON((24 59.5, 26 59.5, 26 60.5, 24 59.5))", "EPSG:4326"));
    var box = path(withClass(svg, "area").get(0)).getBounds2D();
    assertThat(box.getWidth()).isCloseTo(box.getHeight(), within(0.2));
  }

  @Test
  void whatIsPaintedIsWhatThePolygonCoversInAnyViewport() throws IOException {
    Geometry disc = Wkt.read("POINT(0 0)").geometry().buffer(100, 2000);
    Geometry holed = disc.difference(Wkt.read("POINT(20 0)").geometry().buffer(40, 500));
    Item item = item("layer", Shape.of(holed, UTM), false);
    Geometry edge = holed.getBoundary();
    Random random = new Random(2);
    for (int view = 0; view < 12; view++) {
      double x = random.nextDouble(-70, 0);
      double y = random.nextDouble(-70, 70);
      double side = random.nextDouble(60, 200);
      Element svg = draw(window(x, y, x + side, y + side), item);
      Element area = withClass(svg, "area").get(0);
      assertThat(attribute(area, "d").split(" ", -1).length).isLessThan(800);
      Path2D painted = path(area);
      assertThat(painted.getBounds2D().getMaxX()).isLessThan(410);
      for (int probe = 0; probe < 30; probe++) {
        double px = random.nextDouble(400);
        double py = random.nextDouble(400);
        Coordinate world = new Coordinate(x + px * side / 400, y + side - py * side / 400);
        Geometry point = holed.getFactory().createPoint(world);
        if (edge.distance(point) > 0.5 * side / 400) {
          assertThat(painted.contains(px, py)).isEqualTo(holed.intersects(point));
        }
      }
    }
  }

  @Test
  void aLineThatLeavesAndReturnsIsDrawnInTwoParts() throws IOException {
    Item line = item("LINESTRING(100 100, 100 9000, 300 9000, 300 100)", UTM);
    Item outside = item("POINT(-50 0)", UTM);
    Element svg = draw(window(0, 0, 400, 400), outside, line);
    assertThat(withClass(svg, "point")).isEmpty();
    Element drawn = withClass(svg, "line").get(0);
    assertThat(attribute(drawn, "d")).isEqualTo("M100 300L100 -8M300 -8L300 300");
    assertThat(attribute(drawn, "data-item")).isEqualTo("2");
  }

  @Test
  void eachLayerHasItsColourAndItsPlace() throws IOException {
    Item[] items = {
      item("wells", shape("POINT(5 5)", UTM), true), item("lots", shape(SQUARE, UTM), false),
    };
    Element svg = draw(MapRequest.standard(), items);
    List<Element> layers = withClass(svg, "layer");
    assertThat(layers).map(g -> attribute(g, "data-layer")).containsExactly("lots", "wells");
    assertThat(layers).map(g -> attribute(g, "data-colour")).doesNotHaveDuplicates();
    assertThat(withClass(svg, "probe")).isEmpty();
    Element bare = draw(BARE, items);
    assertThat(withClass(bare, "probe")).hasSize(1).isEqualTo(withClass(bare, "point"));
    assertThat(withClass(svg, "legend").get(0).text()).contains("wells", "lots");
    assertThat(
            withClass(
                draw(
                    new MapRequest(400, 400, null, false, false, null, List.of("wells", "lots")),
                    items),
                "layer"))
        .map(g -> attribute(g, "data-layer"))
        .containsExactly("wells", "lots");
    assertThat(bare.children()).hasSize(2);
  }

  @Test
  void theScaleBarIsAsLongAsItSays() throws IOException {
    assertScale(SQUARE, UTM, "m", 1);
    assertScale(SQUARE, "EPSG:2263", "units", 1);
    assertScale("LINESTRING(24 60, 24 60.01)", "EPSG:4326", "m", 111_195);
    assertScale("LINESTRING(0 8399737, 0 8400737)", "EPSG:3857", "m", 0.5);
  }

  private static void assertScale(String wkt, String crs, String unit, double perUnit)
      throws IOException {
    Element svg = draw(MapRequest.standard(), item(wkt, crs));
    List<Element> bar = withClass(svg, "scale").get(0).children();
    String[] label = bar.get(bar.size() - 2).text().split(" ", -1);
    assertThat(label[1]).isEqualTo(unit);
    double said = Double.parseDouble(label[0]);
    double pixels = Double.parseDouble(attribute(bar.get(0), "width"));
    double units = pixels / -numbers(attribute(svg, "data-transform"))[3];
    assertThat(units * perUnit).as(crs).isCloseTo(said, within(said / 200));
  }

  @Test
  void usersTextStaysText() throws IOException {
    MapRequest titled = MapRequest.finished(1000, "</text>\0", List.of());
    Element svg = draw(titled, item("\"><a>", shape(SQUARE, UTM), false));
    assertThat(withClass(svg, "area").get(0).text()).isEqualTo("id: 7\nname: <b>A & B");
    assertThat(withClass(svg, "labels").get(0).text()).contains("<b>A & B");
    assertThat(withClass(svg, "title").get(0).text()).isEqualTo("</text> ");
    assertThat(attribute(withClass(svg, "layer").get(0), "data-layer")).isEqualTo("\"><a>");
  }

  @Test
  void eachSideOfAPairHasItsOwnTooltip() throws IOException {
    Element pair = XmlParser.parse("<pair><a><n>1</n><at><g/></at></a><b><n>2</n><g/></b></pair>");
    Element first = pair.children().get(0).children().get(1).children().get(0);
    Element second = pair.children().get(1).children().get(1);
    List<Item.Located> both =
        List.of(
            new Item.Located(shape("POINT(0 0)", UTM), first, "a", false),
            new Item.Located(shape("POINT(1 1)", UTM), second, "b", false));
    assertThat(withClass(draw(MapRequest.standard(), new Item("", pair, both)), "point"))
        .map(Element::text)
        .containsExactly("n: 1", "n: 2");
  }

  @Test
  void degenerateAnswersStillGiveAMap() throws IOException {
    assertThat(draw(MapRequest.standard(), new Item("1", null, List.of())).text())
        .contains("no geometry");
    for (String wkt :
        List.of(
            "POINT(1 1)",
            "LINESTRING(0 0, 0 5)",
            "LINESTRING(0 0, 5 0)",
            "LINESTRING(2 2, 2 2)",
            "POLYGON((0 0, 9 9, 0 0, 0 0))",
            "POLYGON((0 0, 9 9, 9 0, 0 9, 0 0))",
            "LINESTRING(-1e300 0, 1e300 1e300)",
            "GEOMETRYCOLLECTION(POINT EMPTY, POINT(1 2))")) {
      assertThat(withClass(draw(MapRequest.standard(), item(wkt, null)), "layer"))
          .as(wkt)
          .hasSize(1);
    }
    Item speck = item("POLYGON((5 5, 5.01 5, 5 5.01, 5 5))", UTM);
    assertThat(withClass(draw(BARE, item(SQUARE, UTM), speck), "area")).hasSize(2);
  }

  @Test
  void aWrongSizeOrViewportIsRefused() {
    for (MapRequest wrong :
        List.of(
            bare(0, 100), bare(100, 1_000_000), window(1, 0, 0, 1), window(0, 0, Double.NaN, 1))) {
      assertThatThrownBy(() -> draw(wrong)).isInstanceOf(GeoCacheException.class);
    }
  }
}
