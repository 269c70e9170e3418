package org.geocache.etl.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geocache.etl.LoadFixture;
import org.geocache.etl.job.LoadReport;
import org.junit.jupiter.api.Test;

class TilesTest extends LoadFixture {
  /** A sign that links forward to a post, in a tile whose envelope alone gives the axis order. */
  private static String tile(int longitude) {
    return """
        <c %s xmlns:xlink='http://www.w3.org/1999/xlink'>
        <gml:boundedBy><gml:Envelope srsName='urn:ogc:def:crs:EPSG::4326'/></gml:boundedBy>
        <member><Sign gml:id='s'><on xlink:href='#p'/><paint>#p</paint><near xlink:href='#far'/></Sign></member>
        <member><Post gml:id='f'><at><gml:Point gml:id='p'><gml:pos>60 %s</gml:pos></gml:Point></at></Post></member>
        </c>"""
        .formatted(GML, longitude);
  }

  private Path write(String path, String text) throws IOException {
    Path file = folder.resolve("tiles").resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  @Test
  void aFolderIsOneLayerInWhichEachLinkStaysInItsTile() throws IOException {
    write("a.gml", tile(21));
    write("b.xml", tile(22));
    write("north/a.gml", tile(23));
    write("a.xsd", "<schema/>");
    write("about.xml", "<!-- x --><MD_Metadata " + GML + "/>");
    write(".hidden/a.gml", "broken");
    LoadReport report = load(folder.resolve("tiles"));
    assertThat(shapes("t"))
        .hasToString(
            "[POINT (21 60), POINT (21 60), POINT (22 60), POINT (22 60), POINT (23 60), POINT (23 60)]");
    assertThat(report.warnings())
        .anyMatch(line -> line.startsWith("4 features have the id of a feature in an earlier file"))
        .anyMatch(line -> line.endsWith("2 in all, such as p_2"));
    assertThat(gml()).contains("<paint>#p_3</paint>").doesNotContain("boundedBy", "s_2", "far_");
    assertThat(load(file("again.gml", gml())).features()).isEqualTo(6);
    assertThat(shapes("t").get(4)).hasToString("POINT (23 60)");
  }

  @Test
  void anAppendKeepsItsOwnLinksAndThoseToTheLayer() throws IOException {
    load(file("a.gml", tile(21)));
    load(file("b.gml", tile(22)), "append");
    load(file("c.gml", "<c><member><Sign><on xlink:href='#p'/></Sign></member></c>"), "append");
    assertThat(shapes("t"))
        .hasToString("[POINT (21 60), POINT (21 60), POINT (22 60), POINT (22 60), POINT (21 60)]");
  }

  @Test
  void oneBadTileFailsTheLoadAndIsNamed() throws IOException {
    write("a.gml", tile(21));
    write("north/b.gml", tile(22).replace("60 22", "60"));
    refusal(folder.resolve("tiles")).startsWith("tiles: north/b.gml: line 4 (f): ");
    assertThat(load(folder.resolve("tiles"), "skip-bad").features()).isEqualTo(3);
    assertThat(rejects.get(0).place()).isEqualTo("north/b.gml: line 4 (f)");
    write("z.csv", "lon,lat\n1,2\n");
    refusal(folder.resolve("tiles"), "skip-bad")
        .contains("z.csv: this is a table and a.gml is GML");
  }

  @Test
  void tablesAreNumberedThroughAndDedupedAcrossTiles() throws IOException {
    write("a.csv", "name,lon,lat\nA,1,2\nB,3,4\n");
    write("b.csv", "name,lon,lat\nB,3,4\nC,5,6\n");
    assertThat(load(folder.resolve("tiles"), "dedupe").duplicates()).isEqualTo(1);
    assertThat(gml()).contains("<Object fid=\"3\"><name>C</name>");
  }

  @Test
  void loneFeaturesGetACollection() throws IOException {
    write("a.gml", "<Post><no>1</no><at><gml:Point><gml:pos>1 2</gml:pos></gml:Point></at></Post>");
    write("b.gml", "<gml:Point><gml:pos>3 4</gml:pos></gml:Point>");
    load(folder.resolve("tiles"));
    assertThat(shapes("t")).hasToString("[POINT (1 2), POINT (3 4)]");
  }
}
