package org.geocache.etl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geocache.answer.OutputFormat;
import org.geocache.etl.job.LoadReport;
import org.geocache.geometry.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;

class RealDataTest extends LoadFixture {
  @Test
  void everyGeometryHasTheLengthAndAreaThatGdalGives() throws IOException {
    List<String> lines = Files.readAllLines(shared("formats/geometries.expected.tsv"));
    assertThat(lines).hasSizeGreaterThan(20);
    for (String line : lines.subList(1, lines.size())) {
      String[] expected = line.split("\t", -1);
      assertThat(load(shared("formats/geometries/" + expected[0])).features()).isEqualTo(1);
      Geometry read = shapes("t").get(0).geometry();
      assertThat(read.getLength())
          .as(line)
          .isCloseTo(Double.parseDouble(expected[2]), withinPercentage(0.1));
      assertThat(read.getArea())
          .as(line)
          .isCloseTo(Double.parseDouble(expected[3]), withinPercentage(0.1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "formats/features/cite_simple_features.gml, 106, EPSG:32615, cdf:Nulls",
    "formats/features/inspire_addresses1.gml, 4, EPSG:4258, 5.246345",
    "formats/shapefiles/blockgroups.zip, 663, , <BKG_KEY>",
    "formats/shapefiles/REL.zip, 1, EPSG:31287, gml:Polygon",
    "formats/shapefiles/latin1.shp, 1, , Ñandú",
    "data/utah/towns.shp, 240, EPSG:26912, <NAME>Corinne</NAME>",
    "data/helsinki/buildings.gpkg, 494, EPSG:3067, gml:Polygon"
  })
  void loadsOtherPeoplesFiles(String path, int features, String crs, String text)
      throws IOException {
    LoadReport report = load(shared(path));
    assertThat(report.features()).isEqualTo(features);
    assertThat(report.crs()).isEqualTo(crs);
    assertThat(gml().contains(text)).as(text).isTrue();
  }

  @Test
  void theSamePlacesAsCsvAndGeoJsonAreOneLayer() throws IOException {
    load(shared("data/helsinki/places.csv"));
    List<String> fromCsv = table();
    load(shared("data/helsinki/places.geojson"));
    assertThat(table()).hasSize(1608).isEqualTo(fromCsv);
  }

  @Test
  void latitudeFirstRoadsAreReprojectedToWhereGdalPutsThem() throws Exception {
    Path roads = Files.copy(shared("data/helsinki/roads.gml"), folder.resolve("roads.gml"));
    load(roads, "to-crs=EPSG:3067", "layer=ours");
    load(gdal(roads, "-t_srs", "EPSG:3067"));
    List<Shape> ours = shapes("ours");
    List<Shape> theirs = shapes("t");
    assertThat(ours).hasSize(2504).hasSameSizeAs(theirs);
    for (int i = 0; i < ours.size(); i++) {
      assertThat(ours.get(i).geometry().equalsExact(theirs.get(i).geometry(), 0.001)).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GML", "GEOJSON", "CSV", "GPKG"})
  void gdalReadsAnExportBackToTheSameFeatures(OutputFormat format) throws Exception {
    load(
        file(
            "a.csv",
            """
            WKT,name,code
            POINT Z (0.30000000000000004 60 3),"Töölö, ""<&>""\",007
            "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 6 2, 6 1, 5 1)), ((20 0, 21 0, 21 1, 20 0)))",b,1x
            "MULTILINESTRING ((1 2, 3 4), (5 6, 7 8))",,c
            ,none,d
            """),
        "crs=EPSG:4258");
    List<String> before = table();
    Path exported = folder.resolve("out." + format);
    export("t", exported);
    LoadReport report =
        load(gdal(exported, "-select", "name,code", "-oo", "EMPTY_STRING_AS_NULL=YES"));
    assertThat(table()).isEqualTo(before);
    assertThat(report.crs()).isEqualTo("EPSG:4258");
  }

  /** Has GDAL convert a file to a GeoPackage. */
  private Path gdal(Path source, String... options) throws Exception {
    Path target = folder.resolve("gdal.gpkg");
    List<String> command =
        new ArrayList<>(List.of("ogr2ogr", target.toString(), source.toString()));
    command.addAll(List.of(options));
    Path log = folder.resolve("gdal.log");
    Process process;
    try {
      process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
    } catch (IOException e) {
      return abort("ogr2ogr is not installed");
    }
    assertThat(process.waitFor()).as(() -> log + " tells why").isZero();
    return target;
  }
}
