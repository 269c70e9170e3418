package org.geocache.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

class DemoTownTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1, 0, -5, 42})
  void aTownHasExactlyItsLinesAllValidAndNoStreetInTheRiver(long seed) throws IOException {
    Map<String, List<Geometry>> layers = new HashMap<>();
    new Town(seed, 0, 0)
        .write(
            Town.STREETS,
            (layer, geometry, fields) ->
                layers.computeIfAbsent(layer, name -> new ArrayList<>()).add(geometry));

    assertThat(layers.get("streets")).hasSize(10_000);
    assertThat(layers.get("roads")).hasSize(1_000);
    assertThat(layers.get("places")).hasSize(2_000);
    assertThat(layers.values()).allSatisfy(layer -> assertThat(layer).allMatch(Geometry::isValid));
    PreparedGeometry river = PreparedGeometryFactory.prepare(layers.get("river").get(0));
    assertThat(layers.get("streets")).noneMatch(river::intersects);
    assertThat(layers.get("roads")).anyMatch(river::intersects);
  }

  @Test
  void aLargerRegionBeginsWithTheSameTownAndAnotherSeedDoesNot() throws IOException {
    List<String> town = streets(new DemoTown(10_000, 0, 1));
    List<String> region = streets(new DemoTown(12_345, 0, 1));

    assertThat(region).hasSize(12_345);
    assertThat(region.subList(0, 10_000)).isEqualTo(town);
    assertThat(streets(new DemoTown(100, 0, 2))).isNotEqualTo(town.subList(0, 100));
  }

  @Test
  void deliveriesAddTwoLayersAndChangeNoOther() throws IOException {
    List<Path> without = new DemoTown(500, 0, 1).writeGml(folder.resolve("without"));
    List<Path> with = new DemoTown(500, 30, 1).writeGml(folder.resolve("with"));

    assertThat(with).hasSize(without.size() + 2);
    for (int i = 0; i < without.size(); i++) {
      assertThat(with.get(i)).hasSameBinaryContentAs(without.get(i));
    }
  }

  private List<String> streets(DemoTown town) throws IOException {
    town.writeGml(folder);
    return Files.readAllLines(folder.resolve("streets.gml")).stream()
        .filter(line -> line.startsWith("<Object"))
        .toList();
  }
}
