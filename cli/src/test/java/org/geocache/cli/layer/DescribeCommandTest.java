package org.geocache.cli.layer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geocache.cli.Cli;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.desktop.session.LayerExamples;
import org.geocache.engine.Query;
import org.geocache.engine.Report;
import org.geocache.server.GeoCacheServer;
import org.geocache.soap.Description;
import org.geocache.soap.Layer;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescribeCommandTest {
  @TempDir Path folder;
  private Path db;
  private Cli loaded;

  @BeforeEach
  void load() throws IOException {
    db = folder.resolve("my db");
    Path table =
        Files.writeString(
            folder.resolve("o'wells.csv"),
            "name,depth,dug,WKT\n\"A \"\"&\"\" B\",100,2020-01-31,POINT (1 5)\nEast,20.5,,POINT (30 5)\n");
    loaded = Cli.ok("load", table, "--layer", "wells", "--crs", "EPSG:2263", "--db", db);
    Cli.ok(
        "load",
        Cli.ROOT.resolve("queries/recipes/aero.xml"),
        Cli.ROOT.resolve("queries/recipes/city.gml"),
        "--db",
        db);
  }

  @Test
  void aLoadPointsToItAndItTellsFieldsGeometriesAndUnit() {
    assertThat(loaded.err()).endsWith("geocache describe wells --db '" + db + "'\n");
    assertThat(Cli.ok("describe", "wells", "--db", db).out())
        .contains("wells: 2 features", "unit 0.3048", "doc(\"wells.xml\")/wells/Object")
        .containsPattern("real +2 +100 \\| 20.5 +depth")
        .containsPattern("date +1 +2020-01-31 +dug")
        .containsPattern("geometry +2 +Point \\| EPSG:2263 +gml:Point");
    assertThat(Cli.ok("describe", "aero.xml", "--db", db).out())
        .contains("unit degree", "aixm:Runway: 1 feature", "@gml32:id", "Prefix: aixm = ")
        .containsPattern(
            "link +1 +urn:uuid:\\S+ +aixm:timeSlice/aixm:RunwayTimeSlice/aixm:associatedAirportHeliport/@xlink:href");
    assertThat(Cli.run("describe", "gone", "--db", db).err())
        .contains("the layers are: aero, city, wells");
  }

  @Test
  void everyPathAndTheQueryFindWhatTheySay() {
    try (LocalBackend local = new LocalBackend(Warehouse.open(db), new CacheOptions())) {
      for (LayerInfo layer : local.layers()) {
        Description description = local.describe(layer.name());
        assertThat(count(local, description.query())).isPositive();
        for (Description.FeatureType type : description.types()) {
          assertThat(count(local, type.path())).isEqualTo(type.features());
          type.properties()
              .forEach(
                  field ->
                      assertThat(count(local, type.path() + "/" + field.path()))
                          .as(field.path())
                          .isEqualTo(field.count()));
        }
      }
    }
  }

  private static long count(LocalBackend local, String query) {
    try {
      Report report =
          local.engine().run(Query.of(query, Query.Mode.NO_CACHE), OutputStream.nullOutputStream());
      assertThat(report.warnings()).isEmpty();
      return report.items();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aServerPrintsTheSameAndGivesAdviceToo() throws IOException {
    String json = Cli.ok("describe", "aero", "--json", "--db", db).out();
    try (LocalBackend local = new LocalBackend(Warehouse.open(db), new CacheOptions());
        GeoCacheServer server = GeoCacheServer.on(local.warehouse(), local.engine()).start()) {
      assertThat(Cli.ok("describe", "aero", "--json", "--server", server.address()).out())
          .isEqualTo(json)
          .contains("\"unit\":\"degree\"");
      assertThat(
              Cli.ok("query", "-e", "geo:features('wells')/Name", "--server", server.address())
                  .err())
          .isEqualTo("warning: <query>:1:23: wells has no element Name in Object; write name\n");
    }
  }

  @Test
  void theDesktopsExamplesRunOnAnyLayerWithoutAdvice() {
    try (LocalBackend local = new LocalBackend(Warehouse.open(db), new CacheOptions())) {
      List<Layer> layers =
          local.layers().stream().map(layer -> local.describe(layer.name()).layer()).toList();
      for (Layer layer : layers) {
        assertThat(LayerExamples.of(layer, layers))
            .hasSizeGreaterThan(2)
            .allSatisfy(
                example ->
                    assertThat(count(local, example.text()))
                        .isGreaterThanOrEqualTo(example.title().contains("window") ? 0 : 1));
      }
    }
  }
}
