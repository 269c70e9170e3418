package org.geocache.etl.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.geocache.etl.LoadFixture;
import org.geocache.etl.job.LoadReport;
import org.junit.jupiter.api.Test;

class CrsRulesTest extends LoadFixture {
  private Path gml(String srsName, String position) throws IOException {
    return file(
        "a.gml",
        "<c %s><gml:featureMember><f><g><gml:Point srsName='%s'><gml:pos>%s</gml:pos></gml:Point></g></f></gml:featureMember></c>"
            .formatted(GML, srsName, position));
  }

  private static List<String> warnings(LoadReport report) {
    return report.warnings().stream().filter(line -> !line.startsWith("feature types")).toList();
  }

  @Test
  void anUnknownCrsIsWarnedOfAndCannotBeReprojected() throws IOException {
    for (String name : new String[] {"EPSG:999999", "urn:site:grid"}) {
      assertThat(warnings(load(gml(name, "1 2"))))
          .singleElement()
          .asString()
          .contains(name, "is unknown", "--crs");
      refusal(gml(name, "1 2"), "to-crs=4326").contains(name, "needs --crs");
    }
  }

  @Test
  void aCodeOfEsrisIsKnown() throws IOException {
    LoadReport report = load(gml("EPSG:54009", "0 0"));
    assertThat(report.crs()).isEqualTo("ESRI:54009");
    assertThat(warnings(report)).isEmpty();
  }

  @Test
  void aPrjThatCannotBeReadSaysWhy() throws IOException {
    file("a.prj", "PROJCS[\"cut\",GEOGCS[\"short\"");
    Path table = file("a.csv", "x,y\n1,2\n");
    assertThat(warnings(load(table)))
        .singleElement()
        .asString()
        .contains("ends within GEOGCS", "--crs");
    refusal(table, "to-crs=4326").contains("ends within GEOGCS");
  }

  @Test
  void swappedCoordinatesOfATableAreWarnedOf() throws IOException {
    Path swapped = file("a.csv", "x,y\n6672271,385785\n");
    assertThat(warnings(load(swapped, "crs=3067")))
        .singleElement()
        .asString()
        .contains("EPSG:3067", "--axis-order");
    assertThat(warnings(load(swapped, "crs=3067", "to-crs=4326")))
        .singleElement()
        .asString()
        .contains("--axis-order");
    assertThat(warnings(load(file("b.csv", "x,y\n385785,6672271\n"), "crs=3067"))).isEmpty();
  }

  @Test
  void swappedCoordinatesOfGmlAreWarnedOfUntilTheOrderIsGiven() throws IOException {
    Path swapped = gml("EPSG:4258", "60.2 24.9");
    for (String option : new String[] {"layer=t", "crs=4258", "to-crs=4258", "to-crs=3035"}) {
      assertThat(warnings(load(swapped, option)))
          .as(option)
          .singleElement()
          .asString()
          .contains("EPSG:4258", "--axis-order");
      assertThat(warnings(load(swapped, option, "axis-order=yx"))).as(option).isEmpty();
    }
    assertThat(warnings(load(gml("urn:ogc:def:crs:EPSG::4258", "60.2 24.9")))).isEmpty();
  }

  @Test
  void aPositionThatIsOffTheGlobeUnlessSwappedSaysSo() throws IOException {
    refusal(gml("EPSG:4326", "34.5 135.5"), "to-crs=3857").contains("34.5 135.5", "--axis-order");
  }

  @Test
  void aChangeOfDatumSaysWhatItDidForWantOfAGrid() throws IOException {
    assertThat(warnings(load(gml("osgb:BNG", "400000 300000"), "to-crs=4326")))
        .singleElement()
        .asString()
        .contains("EPSG:1314", "about 2 m", "OSTN15_NTv2_OSGBtoETRS.gsb", "--grids");
  }
}
