package org.geocache.etl.extract.gml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.geocache.etl.LoadFixture;
import org.geocache.etl.job.LoadReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these documents {@code @} is a point, {@code #} an id, and {@code $} a field. */
class FeatureFindingTest extends LoadFixture {
  private static final String PLOT = "<Plot>$<at>@</at></Plot>";

  private Path document(String xml) throws IOException {
    return file(
        "a.xml",
        xml.replace("@", "<gml:Point><gml:pos>1 2</gml:pos></gml:Point>")
            .replace("#", " gml:id='i'")
            .replace("$", "<no>1</no>"));
  }

  private String types(String xml, String... settings) throws IOException {
    return load(document(xml), settings).warnings().get(0).replace("feature types: ", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          2 Plot, 1 Road | <X><Head>$</Head><Data><Plots><Plot#>@</Plot><Plot#/></Plots><Roads><Road#>@</Road></Roads></Data></X>
          2 Plot | <X#><Head>$</Head><Data><Plots><Plot#>@</Plot><Plot#>@</Plot></Plots></Data></X>
          1 Office, 1 Berth | <X#><About>$</About><imember><Office#>$</Office></imember><member><Berth#>@</Berth></member></X>
          2 Plot | <X#>$<holds><Plot#>@</Plot></holds><holds><Plot#>@</Plot></holds></X>
          1 Plot | <X>$<contains><FeatureCollection><featureMember><Plot#>@</Plot></featureMember></FeatureCollection></contains></X>
          2 Plot | <X><changes><Transaction><Insert><Plot#>@</Plot></Insert><Replace><Plot#>@</Plot></Replace></Transaction></changes></X>
          2 Plot | <X><baskets><Topic#><member><Plot#>@</Plot></member><member><Plot#>@</Plot></member></Topic></baskets></X>
          2 Plot | <X><Plots#><Plot#>@</Plot><Plot#>@</Plot></Plots></X>
          2 Plot | <X><extent><gml:Polygon/></extent><Data><Plot#>@</Plot><Plot#>@</Plot></Data></X>
          2 Plot | <X><info><a>$</a><a>$</a></info><body>$<s><o>%1$s</o></s><s><o>%1$s</o></s></body></X>
          1 Plot | <X><info><a>$</a></info><body>$<s><o>%1$s</o></s></body></X>
          3 Street | <X><info><a>$</a><a>$</a></info><body>$<s><o><Street>$</Street></o></s><s><o><Street>$</Street></o></s><s><o><Street>$</Street></o></s></body></X>
          3 Plot | <X><Layer>%1$s%1$s</Layer><Layer>%1$s</Layer></X>
          2 Plot | <X><Head>$<Box><gml:Envelope/></Box></Head>%1$s%1$s</X>
          2 Plot | <X#>%1$s%1$s</X>
          2 Plot | <X><Plots><Plot>@</Plot><Plot>@</Plot></Plots></X>
          2 Road | <X><Road>$<part>$<g>@</g></part><part>$<g>@</g></part></Road><Road>$<part>$<g>@</g></part></Road></X>
          2 Road | <X><Road>$<owner><Person#>$</Person></owner><g>@</g></Road><Road>$<g>@</g></Road></X>
          2 Road | <X><Road>$<place><Place#><g>@</g></Place></place></Road><Road>$<place><Place#><g>@</g></Place></place></Road></X>
          2 Road | <X><Road><Info>$</Info><Place>$<g>@</g></Place></Road><Road><Info>$</Info><Place>$<g>@</g></Place></Road></X>
          2 BoardMember | <X><BoardMember>$<seat>@</seat></BoardMember><BoardMember>$<seat>@</seat></BoardMember></X>
          1 Road | <X><member><Road#>$<linkMember><Link#>@</Link></linkMember><linkMember><Link#>@</Link></linkMember></Road></member></X>
          1 Buoy | <X#><Point#><gml:pos>1 2</gml:pos></Point><member><Buoy#><at xlink:href='i'/></Buoy></member></X>
          1 Zone | <Zone#><slice><Slice#><g>@</g></Slice></slice></Zone>
          1 House | <House#>$<solid>@</solid><side><Wall#>@</Wall></side><side><Wall#>@</Wall></side></House>
          1 Report | <Report#><at><Port#><g>@</g></Port></at><when><Time#>$</Time></when></Report>
          2 Cell | <X#><space><Space#><cellMember><Cell#>@</Cell></cellMember><cellMember><Cell#>@</Cell></cellMember></Space></space></X>
          1 Port | <X#><gml:Point#><gml:pos>1 2</gml:pos></gml:Point><Port#><at xlink:href='i'/></Port></X>
          1 Mast | <Mast><gml:pos>1 2</gml:pos>$</Mast>
          """)
  void findsFeaturesByStructure(String types, String xml) throws IOException {
    assertThat(types(xml.formatted(PLOT))).isEqualTo(types);
  }

  @Test
  void aDocumentLargerThanTheLookAheadIsSplitAlike() throws IOException {
    String stand = "<s><o>" + PLOT + "</o></s>\n";
    String road = "<Road>$<g>@</g></Road>\n";
    String open =
        "<Road>$<g><gml:LineString><gml:posList>1 2 3</gml:posList></gml:LineString></g></Road>";
    String xml =
        "<X><info>$</info><plots>$"
            + stand.repeat(30_000)
            + "</plots><roads>"
            + road.repeat(3)
            + open
            + "</roads><end>$</end></X>";
    assertThat(types(xml, "skip-bad")).isEqualTo("30000 Plot, 3 Road");
    assertThat(rejects).singleElement().extracting("place").isEqualTo("line 30004");
  }

  @Test
  void geometriesAtTheStartAreFeaturesOnlyIfNoneFollow() throws IOException {
    String open = "<X xmlns:gml='http://schemas.opengis.net/gml/3.2.1'><About>$</About>";
    String positions = "1 2 3 4 ".repeat(500);
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < 2500; i++) {
      lines.append(
          "<gml:LineString gml:id='c"
              + i
              + "'><gml:posList>"
              + positions
              + "</gml:posList></gml:LineString>");
    }
    assertThat(types(open + lines + "</X>")).isEqualTo("2500 LineString");
    assertThat(types(open + lines + "<River#><bed xlink:href='c7'/></River></X>"))
        .isEqualTo("1 River");
    assertThat(shapes("t").get(0).vertices()).isEqualTo(1000);
  }

  @Test
  void theUserNamesTheFeaturesAndAnExportRemembersThem() throws IOException {
    String xml =
        "<X><member><House#>$<part><Wing#>@</Wing></part><part><Wing#>@</Wing></part></House></member><member><Tree#>@</Tree></member></X>";
    assertThat(types(xml, "features=Wing,Tree")).isEqualTo("2 Wing, 1 Tree");
    assertThat(load(file("again.gml", gml())).features()).isEqualTo(3);
    assertThat(types(gml(), "features=House")).isEqualTo("1 House");
    assertThat(gml()).contains("<Tree").containsOnlyOnce("geocache-features");
    refusal(document(xml), "features=house").contains("no feature called \"house\"", "House");
  }

  @Test
  void aGeometryOutsideTheFeaturesIsPointedOut() throws IOException {
    LoadReport report = load(document("<X><member><F>@</F></member><Other>@</Other></X>"));
    assertThat(report.warnings())
        .anyMatch(line -> line.matches("line 1: Other has a geometry.*--features.*"));
  }
}
