package org.geocache.answer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputFormatTest {
  private static String object(String fields, String crs) {
    return "<Object xmlns:gml='http://www.opengis.net/gml'>%s<gml:Point srsName='%s'><gml:pos>1 2 3</gml:pos></gml:Point></Object>"
        .formatted(fields, crs);
  }

  private static String write(Function<OutputStream, ItemWriter> format, String... items)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ItemWriter writer = format.apply(out);
    for (String item : items) {
      writer.write(Items.parse(item));
    }
    writer.finish();
    return out.toString(UTF_8);
  }

  @Test
  void fieldsAreFlatAndUnique() {
    Item item = Items.parse(object("<a k='v'><b>1</b></a><a><b>2</b></a><c/>", "EPSG:3067"));
    assertThat(Field.allOf(item))
        .containsExactly(
            new Field("a.k", "v"),
            new Field("a.b", "1"),
            new Field("a_2.b", "2"),
            new Field("c", ""));
    assertThat(Field.allOf(Items.parse("<3>"))).containsExactly(new Field("value", "<3>"));
  }

  @ParameterizedTest
  @CsvSource({
    "0,true",
    "-1.50,true",
    "1.0E10,true",
    "007,false",
    "1.,false",
    "12e45,false",
    "-,false"
  })
  void onlyJsonNumbersAreNumbers(String value, boolean number) {
    assertThat(new Field("f", value).isNumber()).isEqualTo(number);
  }

  @Test
  void geoJsonEscapesTextAndNamesACrsThatItLearnsLate() throws IOException {
    assertThat(write(OutputFormat.GEOJSON::writer, "5", object("<n>a\"\\\n</n>", "EPSG:3067")))
        .isEqualTo(
            """
            {"type":"FeatureCollection","features":[
            {"type":"Feature","properties":{"value":5},"geometry":null},
            {"type":"Feature","properties":{"n":"a\\"\\\\\\n"},"geometry":{"type":"Point","coordinates":[1,2,3]}}
            ],"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3067"}}}
            """);
  }

  @Test
  void twoCrssInOneFileAreRefused() {
    assertThatThrownBy(
            () ->
                write(
                    OutputFormat.GEOJSON::writer, object("", "EPSG:3067"), object("", "EPSG:4326")))
        .hasMessageContaining("EPSG:3067 and EPSG:4326");
  }

  @Test
  void csvHasTheColumnsOfItsLastRowHoweverLongItIs() throws IOException {
    String[] items = new String[50];
    Arrays.fill(items, "<r><a>" + "x".repeat(100_000) + "</a></r>");
    items[49] = object("<b>say \"hi\", twice</b>", "EPSG:3067");
    assertThat(write(OutputFormat.CSV::writer, items).replaceAll("x+", "x"))
        .isEqualTo(
            "WKT,a,b\n" + ",x,\n".repeat(49) + "\"POINT Z (1 2 3)\",,\"say \"\"hi\"\", twice\"\n");
  }

  @Test
  void gmlMakesAGeometryOfBareCoordinates() throws IOException {
    String result = "<R><coordinates xmlns='http://www.opengis.net/gml'>1,2 3,4</coordinates></R>";
    assertThat(write(OutputFormat.GML::writer, result, "a<b"))
        .contains("<R><gml:LineString><gml:posList>1 2 3 4</gml:posList></gml:LineString></R>")
        .contains("<Object><value>a&lt;b</value></Object>");
  }
}
