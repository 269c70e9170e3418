package org.geocache.warehouse.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.TestLayers;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;

class IndexesTest {
  @TempDir Path folder;

  private final Random random = new Random(7);

  private StoredLayer load(CharSequence features) {
    try (Warehouse warehouse = Warehouse.open(folder)) {
      TestLayers.load(warehouse, "l", "<t " + Documents.GML + ">" + features + "</t>");
      return warehouse.snapshot().layer("l");
    }
  }

  private Envelope box(int size) {
    int x = random.nextInt(200) - 100;
    int y = random.nextInt(200) - 100;
    return new Envelope(x, x + random.nextInt(size), y, y + random.nextInt(size));
  }

  private static String line(Envelope box) {
    return "<f><gml:LineString><gml:posList>%s %s %s %s</gml:posList></gml:LineString></f>"
        .formatted(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  private static List<Integer> where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).boxed().toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 17, 256, 257, 5000})
  void theTreeFindsWhatAScanFinds(int count) {
    List<Envelope> boxes = new ArrayList<>();
    StringBuilder xml = new StringBuilder();
    while (boxes.stream().filter(box -> !box.isNull()).count() < count) {
      for (int i = 0; i < (count < 1000 ? 1 : 100); i++) {
        boolean none = random.nextInt(10) == 0;
        boxes.add(none ? new Envelope() : box(10));
        xml.append(none ? "<f/>" : line(boxes.get(boxes.size() - 1)));
      }
    }
    StoredLayer layer = load(xml);
    for (int round = 0; round < 50; round++) {
      Envelope window = box(150);
      List<Integer> found = new ArrayList<>();
      layer.search(window, found::add);
      found.sort(null);
      assertThat(found).isEqualTo(where(boxes.size(), i -> boxes.get(i).intersects(window)));
    }
    Envelope from = box(5);
    StoredLayer.Nearest walk = layer.nearest(from);
    List<Integer> order = new ArrayList<>();
    List<Double> distances = new ArrayList<>();
    for (int ordinal; (ordinal = walk.next()) >= 0; ) {
      assertThat(walk.boxDistance()).isCloseTo(boxes.get(ordinal).distance(from), within(1e-9));
      order.add(ordinal);
      distances.add(walk.boxDistance());
    }
    assertThat(distances).isSorted();
    order.sort(null);
    assertThat(order).isEqualTo(where(boxes.size(), i -> !boxes.get(i).isNull()));
  }

  @Test
  void aStrayCoordinateDoesNotSpoilTheTree() {
    StringBuilder xml = new StringBuilder(line(new Envelope(-1e300, -1e300, -1e300, -1e300)));
    for (int i = 0; i < 10_000; i++) {
      xml.append(line(box(2)));
    }
    assertThat(load(xml).search(new Envelope(0, 1, 0, 1), ordinal -> {})).isLessThan(400);
  }

  @Test
  void valueSearchesFindWhatAScanFinds() {
    double[] special = {0.0, -0.0, Double.NaN, 1 / 0.0, -1 / 0.0, Double.MIN_VALUE, 1 + 1e-15, 1};
    double[] values = new double[2000];
    StringBuilder xml = new StringBuilder();
    for (int i = 0; i < values.length; i++) {
      values[i] = i % 5 == 0 ? special[random.nextInt(special.length)] : random.nextGaussian();
      String text = Double.toString(values[i]).replace("Infinity", "INF");
      xml.append("<f k='k%d'><w>%d</w><v>%s</v></f>".formatted(i % 50, i, text));
    }
    StoredLayer layer = load(xml);
    for (int round = 0; round < 300; round++) {
      double low = values[random.nextInt(values.length)];
      double high = round % 3 == 0 ? low : values[random.nextInt(values.length)];
      List<Integer> found = new ArrayList<>();
      assertThat(layer.searchNumbers(Documents.path(layer, "t/f/v"), low, high, 2000, found::add))
          .isTrue();
      found.sort(null);
      assertThat(found).isEqualTo(where(values.length, i -> values[i] >= low && values[i] <= high));
    }
    List<Integer> found = new ArrayList<>();
    PathSummary key = Documents.path(layer, "t/f/@k");
    assertThat(layer.searchText(key, "k7", 39, found::add)).isFalse();
    assertThat(layer.searchNumbers(Documents.path(layer, "t/f/w"), 0, 9, 9, found::add)).isFalse();
    assertThat(found).isEmpty();
    assertThat(layer.searchText(key, "k7", 40, found::add)).isTrue();
    assertThat(found).isEqualTo(where(values.length, i -> i % 50 == 7));
  }

  @Test
  void emptyAndInterruptedTextIsFoundByItsStringValue() {
    StoredLayer layer = load("<f><v/></f><f><v>a<!--x-->b</v></f><f><v> ab</v></f>");
    List<Integer> found = new ArrayList<>();
    layer.searchText(Documents.path(layer, "t/f/v"), "", 9, found::add);
    layer.searchText(Documents.path(layer, "t/f/v"), "ab", 9, found::add);
    assertThat(found).containsExactly(0, 1);
  }
}
