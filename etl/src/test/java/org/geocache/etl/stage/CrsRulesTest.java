package org.geocache.etl.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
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

  @Test
  void anUnknownCrsIsWarnedOfAndCannotBeReprojected() throws IOException {
    for (String name : new String[] {"EPSG:999999", "urn:site:grid"}) {
      assertThat(load(gml(name, "1 2")).warnings())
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
    assertThat(report.warnings()).isEmpty();
  }

  @Test
  void aPrjThatCannotBeReadSaysWhy() throws IOException {
    file("a.prj", "PROJCS[\"cut\",GEOGCS[\"short\"");
    Path table = file("a.csv", "x,y\n1,2\n");
    assertThat(load(table).warnings())
        .singleElement()
        .asString()
        .contains("ends within GEOGCS", "--crs");
    refusal(table, "to-crs=4326").contains("ends within GEOGCS");
  }

  @Test
  void swappedCoordinatesOfATableAreWarnedOf() throws IOException {
    Path swapped = file("a.csv", "x,y\n6672271,385785\n");
    assertThat(load(swapped, "crs=3067").warnings())
        .singleElement()
        .asString()
        .contains("EPSG:3067", "--axis-order");
    assertThat(load(swapped, "crs=3067", "to-crs=4326").warnings())
        .singleElement()
        .asString()
        .contains("--axis-order");
    assertThat(load(file("b.csv", "x,y\n385785,6672271\n"), "crs=3067").warnings()).isEmpty();
  }

  @Test
  void aPositionThatIsOffTheGlobeUnlessSwappedSaysSo() throws IOException {
    refusal(gml("EPSG:4326", "34.5 135.5"), "to-crs=3857").contains("34.5 135.5", "--axis-order");
  }

  @Test
  void aChangeOfDatumSaysWhatItDidForWantOfAGrid() throws IOException {
    assertThat(load(gml("osgb:BNG", "400000 300000"), "to-crs=4326").warnings())
        .singleElement()
        .asString()
        .contains("EPSG:1314", "about 2 m", "OSTN15_NTv2_OSGBtoETRS.gsb", "--grids");
  }
}
