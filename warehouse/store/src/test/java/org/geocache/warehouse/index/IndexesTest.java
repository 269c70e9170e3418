package org.geocache.warehouse.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.GeometrySelection;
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
    return "<gml:LineString><gml:posList>%s %s %s %s</gml:posList></gml:LineString>"
        .formatted(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  private static List<Integer> where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).boxed().toList();
  }

  private record Entry(int ordinal, int path, boolean isDefault, Envelope box) {}

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 17, 256, 257, 5000})
  void theTreeFindsWhatAScanFinds(int count) {
    List<Entry> entries = new ArrayList<>();
    StringBuilder xml = new StringBuilder();
    for (int ordinal = 0; entries.size() < count; ordinal++) {
      xml.append("<f>");
      for (int i = 0, many = random.nextInt(4); i < many && entries.size() < count; i++) {
        // There are more paths than a signature has bits.
        int property = random.nextInt(random.nextBoolean() ? 2 : 100);
        Envelope box = box(10);
        boolean empty = random.nextInt(10) == 0;
        xml.append("<p%d>%s</p%1$d>".formatted(property, empty ? "<gml:LineString/>" : line(box)));
        if (!empty) {
          boolean first = entries.isEmpty() || entries.get(entries.size() - 1).ordinal != ordinal;
          entries.add(new Entry(ordinal, property, first, box));
        }
      }
      xml.append("</f>");
    }
    StoredLayer layer = load(xml);
    entries.replaceAll(
        e ->
            new Entry(
                e.ordinal,
                Documents.path(layer, "t/f/p" + e.path + "/LineString").id(),
                e.isDefault,
                e.box));
    for (int round = 0; round < 10; round++) {
      Set<Integer> paths = new HashSet<>();
      random.ints(round % 4, 0, count).forEach(i -> paths.add(entries.get(i).path));
      assertFinds(
          layer,
          GeometrySelection.onPaths(paths),
          entries.stream().filter(e -> paths.contains(e.path)).toList());
    }
    assertFinds(layer, GeometrySelection.ALL, entries);
    assertFinds(
        layer, GeometrySelection.DEFAULT, entries.stream().filter(Entry::isDefault).toList());
  }

  private void assertFinds(StoredLayer layer, GeometrySelection selection, List<Entry> entries) {
    for (int round = 0; round < 30; round++) {
      Envelope window = round == 0 ? new Envelope(-200, 200, -200, 200) : box(150);
      List<Integer> found = new ArrayList<>();
      layer.search(window, selection, found::add);
      found.sort(null);
      assertThat(found)
          .isEqualTo(
              entries.stream().filter(e -> e.box.intersects(window)).map(Entry::ordinal).toList());
    }
    record Hit(double distance, int ordinal) {}
    Envelope from = box(5);
    StoredLayer.Nearest walk = layer.nearest(from, selection);
    List<Hit> hits = new ArrayList<>();
    for (int ordinal; (ordinal = walk.next()) >= 0; ) {
      hits.add(new Hit(walk.boxDistance(), ordinal));
    }
    assertThat(hits).extracting(Hit::distance).isSorted();
    Comparator<Hit> order = Comparator.comparingDouble(Hit::distance).thenComparing(Hit::ordinal);
    hits.sort(order);
    assertThat(hits)
        .isEqualTo(
            entries.stream()
                .map(e -> new Hit(e.box.distance(from), e.ordinal))
                .sorted(order)
                .toList());
  }

  @Test
  void geometriesFarApartAndRarePathsDoNotSpoilTheTree() {
    StringBuilder xml =
        new StringBuilder("<f><rare>" + line(new Envelope(99, 99, 99, 99)) + "</rare></f>");
    for (int i = 0; i < 5000; i++) {
      xml.append("<f><from>" + line(box(2)) + "</from><to>" + line(box(2)) + "</to></f>");
    }
    StoredLayer layer = load(xml);
    Envelope centre = new Envelope(0, 1, 0, 1);
    assertThat(layer.search(centre, GeometrySelection.ALL, ordinal -> {})).isLessThan(400);
    int rare = Documents.path(layer, "t/f/rare/LineString").id();
    StoredLayer.Nearest walk = layer.nearest(centre, GeometrySelection.onPaths(Set.of(rare)));
    assertThat(walk.next()).isZero();
    assertThat(walk.entriesRead()).isLessThan(100);
  }

  @Test
  void aStrayCoordinateDoesNotSpoilTheTree() {
    StringBuilder xml = new StringBuilder(line(new Envelope(-1e300, -1e300, -1e300, -1e300)));
    for (int i = 0; i < 10_000; i++) {
      xml.append(line(box(2)));
    }
    assertThat(load(xml).search(new Envelope(0, 1, 0, 1), GeometrySelection.ALL, ordinal -> {}))
        .isLessThan(400);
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
