package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geocache.answer.Field;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.column.ColumnType;
import org.geocache.semantic.cache.Match;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code geo:features}, {@code geo:follow}, the layers' own prefixes, heights, and maps as rows.
 */
class LayerFunctionsTest {
  private static final String NAMESPACES =
      " xmlns:gml='http://www.opengis.net/gml/3.2' xmlns:xlink='http://www.w3.org/1999/xlink'";

  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void load() {
    rig = new Rig(folder);
    rig.load(
        "nodes",
        "<n:Set xmlns:n='urn:nodes'"
            + NAMESPACES
            + """
        ><n:title>x</n:title>
        <n:member><n:Node gml:id='a'><n:v>A</n:v><n:at><gml:Point gml:id='pa'><gml:pos>1 2 30</gml:pos></gml:Point></n:at></n:Node></n:member>
        <n:member><n:Node gml:id='uuid.7'><n:v>B</n:v></n:Node></n:member>
        <n:member><n:Mast gml:id='twin'><gml:identifier codeSpace='urn:uuid:'>8</gml:identifier><n:v>C</n:v></n:Mast></n:member>
        <n:member><n:Node gml:id='d e'><gml:identifier codeSpace='x'>http://example.org/id/4</gml:identifier><n:v>D</n:v></n:Node></n:member>
        </n:Set>""");
    rig.load(
        "signs",
        "<s:Set xmlns:s='urn:signs'"
            + NAMESPACES
            + """
        ><s:member><s:Sign gml:id='twin'><s:v>own</s:v>
          <s:local xlink:href='#twin'/><s:filed xlink:href='../x/nodes.gml#twin'/><s:across xlink:href='#a'/>
          <s:uuid xlink:href='urn:uuid:7'/><s:uuid xlink:href='urn:uuid:8'/><s:uri xlink:href='http://example.org/id/4'/>
          <s:request xlink:href='http://example.org/wfs?request=GetFeature&amp;ID=d%20e'/>
          <s:pointer xlink:href="#xpointer(//n:Mast[gml:identifier='8'])"/><s:dead xlink:href='#gone'/><s:text>a</s:text>
          <s:inline><s:Part><s:v>in</s:v></s:Part></s:inline><s:none/>
        </s:Sign></s:member></s:Set>""");
  }

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void theEngineAndExistAgree() {
    Map<String, String> expected = new LinkedHashMap<>();
    expected.put("geo:features('nodes')/n:v", "A B C D");
    expected.put("('nodes.xml', 'signs') ! count(geo:features(.))", "4 1");
    expected.put("geo:features('nodes')[3] is doc('nodes.xml')//n:Mast", "true");
    expected.put("geo:follow(#S/s:local)/*:v", "own");
    expected.put("geo:follow(#S/s:filed)/n:v", "C");
    expected.put("geo:follow((#S/s:uri, #S/s:across/@xlink:href, #S/s:text)) ! n:v", "D A A");
    expected.put("#S/geo:follow((s:uuid, s:request, s:dead, s:none))/n:v", "B C D");
    expected.put("geo:follow(#S/s:pointer)/n:v", "C");
    expected.put("geo:follow(#S/s:inline)/s:v", "in");
    expected.put("geo:x(geo:follow(<a xlink:href='#pa'/>))", "1");
    expected.put("geo:features('nodes') ! geo:z(.)", "30");
    expected.put(
        "geo:as-geojson(geo:from-wkb(geo:as-binary(geo:features('nodes')[1])))",
        "{\"type\":\"Point\",\"coordinates\":[1,2,30]}");
    expected.put("geo:is-3d(geo:union(geo:from-wkt('POINT Z (1 2 3)')))", "false");
    expected.put(
        "let $s := geo:from-wkt('MULTIPOLYGON(((0 0,1 0,1 1,0 0)),((0 0,1 1,0 1,0 0)),((1 1,2 1,2 2,1 1)))') return geo:as-text(geo:bounding-polygons($s, geo:patch-n($s, 1)))",
        "MULTIPOLYGON (((0 0, 1 1, 0 1, 0 0)))");
    expected.forEach(
        (query, answer) -> {
          for (Query.Mode mode : Query.Mode.values()) {
            String text =
                "string-join(("
                    + query.replace("#S", "geo:features('signs')")
                    + ") ! string(.), ' ')";
            assertThat(rig.run(Query.of(text, mode)).text())
                .as(query + " " + mode)
                .isEqualTo(answer + "\n");
          }
        });
  }

  @Test
  void featuresArePlannedLikeTheirPathAndShareItsRegions() {
    rig.run("doc('nodes.xml')/n:Set/n:member/*[geo:within(., geo:box(0, 0, 9, 9))]");
    Rig.Outcome outcome =
        rig.run(
            Query.of(
                "declare variable $layer external; geo:features($layer)[geo:within(., geo:box(0, 0, 5, 5))]",
                Map.of("layer", "nodes"),
                Query.Mode.CACHED));
    assertThat(outcome.explanation()).contains("Index scan");
    assertThat(outcome.match()).isEqualTo(Match.CONTAINING);
  }

  @Test
  void aLinkReadsOnlyItsTarget() {
    StringBuilder many = new StringBuilder("<Set" + NAMESPACES + ">");
    for (int i = 0; i < 500; i++) {
      many.append(
          "<member><Thing gml:id='m%d'><gml:identifier>id-%d</gml:identifier></Thing></member>"
              .formatted(i, i));
    }
    rig.load("many", many + "</Set>");
    Rig.Outcome outcome = rig.run("geo:follow(<a xlink:href='id-321'/>)/string(@gml32:id)");
    assertThat(outcome.text()).isEqualTo("m321\n");
    assertThat(outcome.report().warehouseReads()).isLessThan(5);
  }

  @Test
  void aLaterLayerMendsADeadLinkAndMayDisputeAPrefix() {
    String dead = "count(geo:follow(geo:features('signs')/s:dead))";
    String unnamed = "geo:follow(geo:features('signs')/s:across)/n:v/string()";
    assertThat(rig.run(dead).text() + rig.run(unnamed).text()).isEqualTo("0\nA\n");
    rig.load(
        "other",
        "<n:Set xmlns:n='urn:other'"
            + NAMESPACES
            + "><n:member><n:Node gml:id='gone'><n:v>Z</n:v></n:Node></n:member></n:Set>");
    assertThat(rig.run(dead).text()).isEqualTo("1\n");
    assertThatThrownBy(() -> rig.run(unnamed))
        .hasMessageContainingAll("XPST0081", "urn:nodes in nodes", "urn:other in other");
    assertThat(rig.run("declare namespace n = 'urn:nodes'; " + unnamed).text()).isEqualTo("A\n");
    assertThat(rig.run("geo:features('other')/n:v/string()").text()).isEqualTo("Z\n");
  }

  @Test
  void aMapIsARowInTheOrderOfItsKeys() throws IOException {
    List<Item> items = new ArrayList<>();
    rig.engine.run(
        Query.of(
            "geo:features('nodes')[1] ! map { 'z z': n:v, 'where': ., 'n': 1.5, 'code': '007', 'none': (), 'list': (1, 'x\"'), 'a' || 1: map { 'k': [true()] } }",
            Query.Mode.CACHED),
        new ItemWriter() {
          @Override
          public void write(Item item) {
            items.add(item);
          }

          @Override
          public void finish() {}
        });
    assertThat(Field.typed(items.get(0)))
        .containsExactly(
            new Field("z z", "A"),
            new Field("n", "1.5", ColumnType.REAL),
            new Field("code", "007", ColumnType.TEXT),
            Field.absent("none"),
            new Field("list", "[1,\"x\\\"\"]", ColumnType.JSON),
            new Field("a1", "{\"k\":[true]}", ColumnType.JSON));
    assertThat(items.get(0).geometries())
        .singleElement()
        .extracting(each -> each.shape().toString())
        .isEqualTo("POINT (1 2)");
    assertThatThrownBy(() -> rig.run("map { 'a': 1 }")).hasMessageContainingAll("SENR0001", "CSV");
  }
}
