package org.geocache.etl.extract.geojson;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.geocache.etl.LoadFixture;
import org.junit.jupiter.api.Test;

class GeoJsonTest extends LoadFixture {
  private static final String POINT = "{'coordinates':[1,2],'type':'Point'}";
  private static final String FEATURE = "{'type':'Feature','geometry':" + POINT + "}";

  private Path json(String name, String text) throws IOException {
    return file(name, text.replace('\'', '"'));
  }

  @Test
  void valuesKeepTheirSpellingAndANullHasNoElement() throws IOException {
    load(
        json(
            "a.geojson",
            """
            {'type':'Feature','id':'k','geometry':null,
             'properties':{'n':1.50,'big':12345678901234567890,'no':null,'e':'','o':{'a':[1.0]}}}"""));
    assertThat(gml())
        .contains(
            "<Object fid=\"1\"><id>k</id><n>1.50</n><big>12345678901234567890</big><e/><o>{\"a\":[1.0]}</o></Object>");
  }

  @Test
  void readsCollectionsArraysSequencesAndBareGeometries() throws IOException {
    for (String text :
        new String[] {
          "{'features':[%s,%1$s],'type':'FeatureCollection','bbox':[1,2,1,2]}".formatted(FEATURE),
          "[%s,%1$s]".formatted(FEATURE),
          "\u001E%s\n\u001E%1$s\n".formatted(FEATURE),
          POINT + "\r\n\r\n" + POINT
        }) {
      for (String name : new String[] {"a.json", "a.geojsonl"}) {
        assertThat(load(json(name, text)).crs()).isEqualTo("EPSG:4326");
        assertThat(shapes("t")).hasToString("[POINT (1 2), POINT (1 2)]");
      }
    }
  }

  @Test
  void aCrsAfterTheFeaturesCountsAndNeverSwapsAxes() throws IOException {
    String crs = "'crs':{'type':'name','properties':{'name':'urn:ogc:def:crs:EPSG::3035'}}";
    assertThat(load(json("a.json", "{'features':[" + FEATURE + "]," + crs + "}")).crs())
        .isEqualTo("EPSG:3035");
    assertThat(shapes("t")).hasToString("[POINT (1 2)]");
  }

  @Test
  void aBadFeatureSpoilsOnlyItself() throws IOException {
    Path file =
        json(
            "a.geojsonl",
            String.join(
                "\n",
                "{'type':'Polygon','coordinates':[[0,0],[1,1]]}",
                "{'type':'Point','coordinates':[1,{}]}",
                "{'type':'Circle','coordinates':[1,2]}",
                "{'type':'Point','coord",
                "{'type':'Polygon','coordinates':[[[0,0],[1,0],[1,1]]]}",
                FEATURE));
    refusal(file).startsWith("a.geojsonl: line 1 (feature 1): the coordinates are not nested");
    assertThat(load(file, "skip-bad").rejected()).isEqualTo(5);
    assertThat(load(file, "skip-bad", "repair").repaired()).isEqualTo(1);
    assertThat(shapes("t")).hasToString("[POLYGON ((0 0, 1 0, 1 1, 0 0)), POINT (1 2)]");
  }

  @Test
  void brokenJsonNamesItsPlace() throws IOException {
    refusal(json("a.json", "{'features':[\n" + FEATURE + ",\n{'ty"), "skip-bad")
        .contains("line 3", "cut short");
    refusal(json("a.json", "{'type':'Point','coordinates':" + "[".repeat(5000)))
        .contains("nesting depth");
    refusal(json("a.json", "{'type':'Topology'}"), "skip-bad").contains("every record");
  }

  @Test
  void aServicesErrorIsRefusedInItsOwnWordsAndAPageIsCalledSo() throws IOException {
    String page = "{'type':'FeatureCollection','numberMatched':9,'features':[" + FEATURE + "]}";
    assertThat(load(json("a.json", page)).warnings()).anyMatch(line -> line.contains("1 of 9"));
    refusal(json("a.json", "{'error':{'code':499,'message':'Token Required'}}"))
        .contains("Token Required", "499");
    refusal(json("a.json", "{'features':[" + FEATURE + ",<ows:Exception>Out of memory"), "skip-bad")
        .contains("Out of memory");
  }
}
