package org.geocache.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.geocache.GeoCacheException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

@Timeout(60)
class GeoCacheTest {
  @TempDir Path folder;
  private GeoCache warehouse;
  private Path wells;

  @BeforeEach
  void load() throws IOException {
    warehouse = GeoCache.open(folder.resolve("db"));
    wells =
        Files.writeString(
            folder.resolve("wells.csv"),
            "name,depth,WKT\nWest,100,POINT (1 5)\nEast,20,POINT (30 5)\nBad,1,POINT (\n");
    assertThat(warehouse.load(wells, Map.of("crs", "EPSG:32631", "skip-bad", "true")))
        .singleElement()
        .satisfies(
            loaded ->
                assertThat(List.of(loaded.layer(), loaded.features(), loaded.rejects().size()))
                    .isEqualTo(List.of("wells", 2L, 1)));
  }

  @AfterEach
  void close() {
    warehouse.close();
  }

  @Test
  void aQueryTakesVariablesAndGivesGeometries() {
    Geometry box = new GeometryFactory().toGeometry(new Envelope(0, 50, 0, 9));
    List<Item> items =
        warehouse
            .query(
                "declare variable $box external; declare variable $deep external; geo:features('wells')[geo:within(., geo:from-wkt($box))][depth > $deep]",
                Map.of("box", box, "deep", 50))
            .toList();
    assertThat(items).hasSize(1);
    assertThat(items.get(0).fields()).containsEntry("name", "West");
    assertThat(items.get(0).geometry().toText()).isEqualTo("POINT (1 5)");
    assertThat(items.get(0).geometry().getSRID()).isEqualTo(32631);
  }

  @Test
  void anEndlessAnswerStreamsAndClosingStopsIt() {
    String endless = "for $a in 1 to 90000000, $w in geo:features('wells') return $a";
    try (Answer answer = warehouse.query(endless)) {
      assertThat(answer.iterator().next().text()).isEqualTo("1");
    }
    Answer forgotten = warehouse.query(endless);
    warehouse.close();
    assertThatThrownBy(forgotten::toList).hasMessageContaining("closed");
    assertThatThrownBy(warehouse::layers).isInstanceOf(IllegalStateException.class);
    warehouse = GeoCache.open(folder.resolve("db"));
    assertThat(warehouse.layers()).containsExactly("wells");
  }

  @Test
  void mistakesAreTold() {
    assertThatThrownBy(() -> warehouse.query("1 +\n)"))
        .isInstanceOfSatisfying(GeoCacheException.class, e -> assertThat(e.line()).isEqualTo(2));
    assertThatThrownBy(() -> warehouse.query("1", Map.of("v", List.of())))
        .hasMessageContaining("$v");
    assertThatThrownBy(() -> warehouse.load(wells, Map.of("colour", "red")))
        .hasMessageContaining("colour");
    assertThat(warehouse.query("geo:features('wells')/NAME").warnings())
        .singleElement()
        .asString()
        .contains("write name");
    Iterator<Item> late =
        warehouse
            .query("for $w in geo:features('wells') return if ($w/depth > 50) then 1 else error()")
            .iterator();
    assertThat(late.next().text()).isEqualTo("1");
    assertThatThrownBy(late::hasNext).isInstanceOf(GeoCacheException.class);
  }
}
