package org.geocache.etl.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geocache.answer.ItemWriter;
import org.geocache.answer.Items;
import org.geocache.answer.Output;
import org.geocache.answer.OutputFormat;
import org.geocache.etl.LoadFixture;
import org.geocache.etl.job.LoadReport;
import org.geocache.functions.GeoFunctions;
import org.junit.jupiter.api.Test;

class ExportTest extends LoadFixture {
  private static final String POINT = "{'type':'Point','coordinates':[24.9,60.2]}";

  private LoadReport loadJson(List<String> features, String... settings) throws IOException {
    String all =
        features.stream()
            .map(
                members ->
                    "{'type':'Feature',"
                        + members
                        + (members.contains("'geometry'") ? "" : ",'geometry':" + POINT)
                        + "}")
            .collect(Collectors.joining(",", "[", "]"));
    return load(file("in.geojson", all.replace('\'', '"')), settings);
  }

  private String json() throws IOException {
    return export("t", OutputFormat.GEOJSON).replace('"', '\'');
  }

  private List<String> warnings(OutputFormat format) throws IOException {
    return export("t", Output.of(format), OutputStream.nullOutputStream());
  }

  private static String answer(OutputFormat format, String... items) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Export export = new Export(Output.of(format), out, new GeoFunctions(), bytes -> {})) {
      ItemWriter writer = export.items();
      for (String item : items) {
        writer.write(Items.parse(item));
      }
      writer.finish();
    }
    return out.toString(UTF_8);
  }

  private static String object(String fields, String crs) {
    return "<Object %s>%s<gml:Point srsName='%s'><gml:pos>1 2 3</gml:pos></gml:Point></Object>"
        .formatted(GML, fields, crs);
  }

  @Test
  void gdalReadsEachType() throws Exception {
    loadJson(
        List.of(
            "'properties':{'s':'12','i':1,'l':5000000000,'r':1.0,'b':true,'d':'2020-01-31','t':'2020-01-31T10:00:00.500Z','j':[1]}"));
    for (String ending : List.of("gpkg", "csv", "geojson", "shp")) {
      Path out = folder.resolve(ending + "." + ending);
      export("t", out);
      String info = Gdal.info(out);
      assertThat(info)
          .contains(
              "s (String) = 12",
              "i (Integer) = 1",
              "l (Integer64) = 5000000000",
              "r (Real) = 1",
              "d (Date) = 2020/01/31",
              "POINT (24.9 60.2)",
              "WGS 84");
      if (!ending.equals("shp")) {
        assertThat(info)
            .contains("b (Integer(Boolean)) = 1", "t (DateTime) = 2020/01/31 10:00:00.500+00");
      }
    }
    assertThat(Gdal.info(folder.resolve("gpkg.gpkg"))).contains("j (String(JSON)) = [1]");
    Gdal.validate(folder.resolve("gpkg.gpkg"));
  }

  @Test
  void aGeoPackageIsValidWhateverItHoldsAndItsIndexFollowsEdits() throws Exception {
    Path out = folder.resolve("out.gpkg");
    for (String rows :
        List.of("", ",a,b,c\n", ",a,b,c\nPOINT Z (1 2 3),,,\n\"LINESTRING (5 5, 6 6)\",d,e,f\n")) {
      load(file("in.csv", "WKT,fid,FID,geom\n" + rows), "layer=gpkg \"x", "crs=EPSG:3067");
      assertThat(export("gpkg \"x", out)).singleElement().asString().contains("FID as FID_2");
      Gdal.validate(out);
    }
    Gdal.run(
        "ogrinfo",
        out,
        "-sql",
        "update \"layer_gpkg \"\"x\" set geom_2 = (select geom_2 from \"layer_gpkg \"\"x\" where fid_3 = 3)");
    assertThat(Gdal.run("ogrinfo", "-al", "-so", "-spat", 4, 4, 7, 7, out))
        .contains("Feature Count: 3");
  }

  @Test
  void aGeoPackageKeepsTheColumnsThatItHasNoRoomForAsJson() throws IOException {
    loadJson(
        List.of(
            IntStream.range(0, 1992)
                .mapToObj(i -> "'c" + i + "':" + i)
                .collect(Collectors.joining(",", "'properties':{", "}"))));
    assertThat(export("t", folder.resolve("out.gpkg")))
        .singleElement()
        .asString()
        .contains("other 2 are in other_fields");
    load(folder.resolve("out.gpkg"));
    assertThat(json()).contains("'c1989':1989,'other_fields':{'c1990':'1990','c1991':'1991'}");
  }

  @Test
  void idsStayApartFromPropertiesOfTheirName() throws IOException {
    List<String> features =
        List.of(
            "'id':1,'properties':{'id':1}",
            "'id':2,'properties':{'id':5}",
            "'properties':{'id':6}",
            "'id':4,'properties':{}");
    for (List<String> some :
        List.of(features, features.subList(0, 1), features.subList(2, 3), features.subList(3, 4))) {
      loadJson(some);
      assertThat(json())
          .contains(some.stream().map(members -> "'Feature'," + members + ",'geometry'").toList());
    }
  }

  @Test
  void aColumnHasOneType() throws IOException {
    loadJson(
        List.of("'properties':{'a':1,'b':1,'c':[1]}", "'properties':{'a':'x','b':2.5,'c':true}"));
    assertThat(json()).contains("{'a':'1','b':1,'c':'[1]'}", "{'a':'x','b':2.5,'c':'true'}");
    assertThat(
            answer(OutputFormat.GEOJSON, "<r><z>90210</z><n>1</n></r>", "<r><z>02134</z><n/></r>"))
        .contains("{\"z\":\"90210\",\"n\":1}", "{\"z\":\"02134\"}");
  }

  @Test
  void anAppendKeepsAndWidensTypesInOneRecord() throws IOException {
    loadJson(List.of("'properties':{'code':'1','n':1}"));
    load(file("more.csv", "code,n,new,lon,lat\n2,2.5,true,1,2\n"), "append");
    assertThat(gml())
        .containsOnlyOnce("<?geocache-columns")
        .endsWith("<?geocache-columns 1 code:text n:real new:boolean?>\n");
    assertThat(json()).contains("{'code':'2','n':2.5,'new':true}");
  }

  @Test
  void typesFollowTheFieldsOfAnExportThatIsLoadedWithOptions() throws IOException {
    loadJson(List.of("'properties':{'code':'1','n':1}"));
    load(file("out.gml", gml()), "select=code", "rename=code=zip");
    assertThat(json()).contains("'properties':{'zip':'1'}");
  }

  @Test
  void aValueThatBeliesItsColumnMakesItText() throws IOException {
    load(
        file(
            "in.gml",
            "<t><Object fid='1'><n>007</n><j>1},{</j></Object><Object fid='2'><n>8</n></Object></t><?geocache-columns 1 n:integer j:json?>"));
    assertThat(json()).contains("{'n':'007','j':'1},{'}", "{'n':'8'}");
    assertThat(warnings(OutputFormat.GEOJSON))
        .singleElement()
        .asString()
        .contains("2 values of n, j", "text");
  }

  @Test
  void numbersThatAFormatCannotHoldAreReported() throws IOException {
    loadJson(List.of("'properties':{'v':NaN}", "'properties':{'v':0.33333333333333333333}"));
    assertThat(json()).contains("{'v':null}", "{'v':0.33333333333333333333}");
    assertThat(warnings(OutputFormat.GEOJSON))
        .singleElement()
        .asString()
        .contains("feature 1", "NaN");
    assertThat(warnings(OutputFormat.GPKG))
        .hasSize(2)
        .last()
        .asString()
        .contains("feature 2", "rounded");
    assertThat(warnings(OutputFormat.SHP)).singleElement().asString().contains("not finite");
  }

  @Test
  void geoJsonShellsRunCounterclockwiseAndHolesClockwise() throws IOException {
    load(file("in.csv", "WKT\n\"POLYGON ((0 0, 0 9, 9 0, 0 0), (1 1, 2 1, 1 2, 1 1))\"\n"));
    assertThat(json()).contains("[[[0,0],[9,0],[0,9],[0,0]],[[1,1],[1,2],[2,1],[1,1]]]");
    assertThat(warnings(OutputFormat.GEOJSON)).singleElement().asString().contains("no CRS");
  }

  @Test
  void aShapefileReportsEachOfItsLimits() throws Exception {
    loadJson(
        List.of(
            "'properties':{'population_2000':1,'population_2010':2,'t':'a" + "ä".repeat(200) + "'}",
            "'properties':{'t':'line'},'geometry':{'type':'LineString','coordinates':[[0,0],[1,1]]}",
            "'properties':{'t':'none'},'geometry':null",
            "'properties':{'t':'both'},'geometry':{'type':'GeometryCollection','geometries':["
                + POINT
                + ",{'type':'LineString','coordinates':[[2,2,5],[3,3,5]]}]}"));
    assertThat(String.join("\n", export("t", folder.resolve("out.shp"))))
        .contains(
            "population_2000 as population, population_2010 as populati_2",
            "1 value of t (in feature 1) is cut",
            "the points are in out.shp, the lines are in out_lines.shp",
            "a part of 1 feature",
            "height 0");
    assertThat(Gdal.info(folder.resolve("out.shp")))
        .contains("Feature Count: 3", "= a" + "ä".repeat(126) + "\n", "= none");
    assertThat(Gdal.info(folder.resolve("out_lines.shp")))
        .contains("Feature Count: 2", "LINESTRING Z (0 0 0,1 1 0)");
  }

  @Test
  void companionsOfOlderFilesGoButOtherFilesStay() throws IOException {
    load(file("in.csv", "WKT\nPOINT (1 2)\n\"LINESTRING (1 2, 3 4)\"\n"));
    Path other = file("out_lines.shp", "mine");
    assertThatThrownBy(() -> export("t", folder.resolve("out.shp")))
        .hasMessageContaining("out_lines.shp");
    assertThat(other).hasContent("mine");
    assertThat(folder.toFile().list())
        .filteredOn(name -> name.matches("out.*|\\..*"))
        .containsExactly("out_lines.shp");
    Path index = file("a.qix", "");
    Path prj = file("a.prj", "old");
    export("t", folder.resolve("a.shp"));
    assertThat(List.of(index, prj)).noneMatch(Files::exists);
    load(file("in.csv", "lon,lat\n1,2\n"));
    export("t", folder.resolve("a.csv"));
    assertThat(prj).doesNotExist();
    file("b.gpkg-wal", "changes");
    assertThatThrownBy(() -> export("t", folder.resolve("b.gpkg")))
        .hasMessageContaining("has it open");
  }

  @Test
  void aCellThatWouldRunIsGuardedUnlessTheOutputIsExact() throws IOException {
    load(file("in.csv", "a,lon,lat\n=1+1,1,2\n-4.5,1,2\n"));
    assertThat(table()).containsExactly("WKT,a", "POINT (1 2),'=1+1", "POINT (1 2),-4.5");
    assertThat(warnings(OutputFormat.CSV)).singleElement().asString().contains("1 cell", "--exact");
    assertThat(export("t", folder.resolve("out.csv"))).isEmpty();
    assertThat(folder.resolve("out.csv")).content().contains(",=1+1");
  }

  @Test
  void aPositionWithNoImageCostsOnlyItsOwnGeometry() throws IOException {
    load(file("in.csv", "WKT\nPOINT (0 0)\nPOINT (0 200)\n"), "crs=EPSG:4326");
    for (OutputFormat format : List.of(OutputFormat.CSV, OutputFormat.GML)) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      assertThat(export("t", new Output(format, "t", "EPSG:3857", false, false), out))
          .singleElement()
          .asString()
          .contains("1 geometry is left");
      assertThat(out.toString(UTF_8))
          .contains(
              format == OutputFormat.CSV
                  ? List.of("POINT (0 0)")
                  : List.of("EPSG:3857\"><gml:pos>0 0", "EPSG:4326\"><gml:pos>0 200"));
    }
  }

  @Test
  void geoJsonEscapesTextAndNamesItsCrs() throws IOException {
    assertThat(answer(OutputFormat.GEOJSON, "5", object("<n>a\"\\\n</n>", "EPSG:3067")))
        .isEqualTo(
            """
            {"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3067"}},"features":[
            {"type":"Feature","properties":{"value":5},"geometry":null},
            {"type":"Feature","properties":{"n":"a\\"\\\\\\n"},"geometry":{"type":"Point","coordinates":[1,2,3]}}
            ]}
            """);
  }

  @Test
  void twoCrssInOneFileAreRefused() {
    assertThatThrownBy(
            () -> answer(OutputFormat.GEOJSON, object("", "EPSG:3067"), object("", "EPSG:4326")))
        .hasMessageContaining("EPSG:3067 and EPSG:4326");
  }

  @Test
  void csvHasTheColumnsOfItsLastRowHoweverLongItIs() throws IOException {
    String[] items = new String[50];
    Arrays.fill(items, "<Object><a>" + "x".repeat(100_000) + "</a></Object>");
    items[49] = object("<b>say \"hi\", twice</b>", "EPSG:3067");
    assertThat(answer(OutputFormat.CSV, items).replaceAll("x+", "x"))
        .isEqualTo(
            "WKT,a,b\n" + ",x,\n".repeat(49) + "\"POINT Z (1 2 3)\",,\"say \"\"hi\"\", twice\"\n");
  }

  @Test
  void featuresOfSeveralTypesSayWhichTheyAre() throws IOException {
    assertThat(answer(OutputFormat.CSV, "<Road><a>1</a></Road>", "<River><a>2</a></River>"))
        .isEqualTo("a,feature_type\n1,Road\n2,River\n");
  }

  @Test
  void gmlMakesAGeometryOfBareCoordinatesAndDoesNotWrapACollection() throws IOException {
    String result = "<R><coordinates xmlns='http://www.opengis.net/gml'>1,2 3,4</coordinates></R>";
    assertThat(answer(OutputFormat.GML, result, "a<b"))
        .contains(
            "<R><gml:LineString><gml:posList>1 2 3 4</gml:posList></gml:LineString></R>",
            "<Object><value>a&lt;b</value></Object>");
    String own = "<FeatureCollection><member><R><a>1</a></R></member></FeatureCollection>";
    assertThat(answer(OutputFormat.GML, own)).endsWith("?>\n" + own + "\n");
  }
}
