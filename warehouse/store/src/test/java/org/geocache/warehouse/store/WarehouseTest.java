package org.geocache.warehouse.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geocache.warehouse.Documents.points;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.TestLayers;
import org.geocache.warehouse.file.Folders;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarehouseTest {
  @TempDir Path folder;

  private Warehouse warehouse;

  @BeforeEach
  void open() {
    warehouse = Warehouse.open(folder);
  }

  @AfterEach
  void close() {
    warehouse.close();
  }

  private int files() {
    FolderLayout layout = new FolderLayout(folder);
    return Folders.list(layout.copies()).size() + Folders.list(layout.derived()).size();
  }

  private List<LayerInfo> layers() {
    try (Snapshot snapshot = warehouse.snapshot()) {
      return snapshot.layers();
    }
  }

  @Test
  void layersSurviveReopeningAndAreListedByName() {
    LayerInfo b = TestLayers.load(warehouse, "b", Documents.RICH);
    LayerInfo a = TestLayers.load(warehouse, "a & \"ä\"", points(3, "x"));
    close();
    open();
    assertThat(layers()).containsExactly(a, b);
  }

  @Test
  void aSnapshotKeepsItsVersionUntilItCloses() {
    TestLayers.load(warehouse, "l", points(1, "old"));
    Snapshot first = warehouse.snapshot();
    TestLayers.load(warehouse, "other", points(1, "x"));
    Snapshot second = warehouse.snapshot();
    TestLayers.load(warehouse, "l", points(2, "new"));
    warehouse.drop("l");
    assertThat(first.layer("l")).isSameAs(second.layer("l"));
    first.close();
    first.close();
    assertThat(Documents.fromCopy(second.layer("l"))).contains("old");
    assertThat(files()).isEqualTo(4);
    second.close();
    assertThat(files()).isEqualTo(2);
  }

  @Test
  void aNameNeverHasOneVersionTwice() {
    long first = TestLayers.load(warehouse, "l", "<t/>").version();
    warehouse.drop("l");
    close();
    open();
    assertThat(TestLayers.load(warehouse, "l", "<t/>").version()).isGreaterThan(first);
  }

  @Test
  void aLoadThatDoesNotCommitLeavesNothing() throws IOException {
    LayerInfo before = TestLayers.load(warehouse, "l", points(1, "old"));
    try (Load load = warehouse.load("l", Load.Mode.REPLACE)) {
      TestLayers.split(points(5, "new"), load.document());
    }
    try (Load load = warehouse.load("l", Load.Mode.REPLACE)) {
      load.document().open(Tag.of(Name.of("t")));
      assertThatThrownBy(load::commit).hasMessageContaining("not closed");
    }
    assertThat(layers()).containsExactly(before);
    assertThat(files()).isEqualTo(2);
  }

  @Test
  void aCatalogThatCannotBeWrittenLeavesTheOldVersion() throws IOException {
    LayerInfo before = TestLayers.load(warehouse, "l", points(1, "old"));
    Files.createDirectory(folder.resolve("catalog.new"));
    assertThatThrownBy(() -> TestLayers.load(warehouse, "l", points(2, "new")))
        .hasMessageStartingWith("cannot store the layer l in " + folder);
    assertThat(layers()).containsExactly(before);
    assertThat(files()).isEqualTo(2);
  }

  @Test
  void creatingALayerThatExistsIsRefusedAndDoesNotBlockIt() {
    TestLayers.load(warehouse, "l", "<t/>");
    assertThatThrownBy(() -> warehouse.load("l", Load.Mode.CREATE))
        .hasMessageContaining("exists already");
    warehouse.drop("l");
    assertThat(files()).isZero();
  }

  @Test
  void anUnknownLayerListsThoseThatExist() {
    TestLayers.load(warehouse, "roads", "<t/>");
    TestLayers.load(warehouse, "lakes", "<t/>");
    assertThatThrownBy(() -> warehouse.drop("rods"))
        .hasMessage("there is no layer \"rods\"; the layers are: lakes, roads")
        .hasFieldOrPropertyWithValue("kind", GeoCacheException.Kind.UNKNOWN_LAYER);
  }

  @Test
  void namesThatLookLikePathsOrAddressesAreRefused() {
    for (String name : List.of("", " ", "../x", "a\\b", "file:x", "a\nb", "x".repeat(201))) {
      assertThatThrownBy(() -> warehouse.load(name, Load.Mode.CREATE))
          .hasMessageContaining("cannot name a layer");
    }
  }

  @Test
  void listenersHearOfChangesThatAreAlreadyVisible() {
    List<String> heard = new ArrayList<>();
    Consumer<String> listener = name -> heard.add(name + layers().size());
    warehouse.addListener(listener);
    TestLayers.load(warehouse, "l", "<t/>");
    warehouse.drop("l");
    warehouse.removeListener(listener);
    TestLayers.load(warehouse, "m", "<t/>");
    assertThat(heard).containsExactly("l1", "l0");
  }

  @Test
  void aSecondOpeningIsRefused() {
    assertThatThrownBy(() -> Warehouse.open(folder.resolve(".")))
        .hasMessageContaining("already open");
  }

  @Test
  void concurrentAppendsLoseNothingAndReadersSeeWholeVersions() throws Exception {
    TestLayers.load(warehouse, "l", points(1, "x"));
    Callable<Void> writer =
        () -> {
          for (int i = 0; i < 10; i++) {
            try (Load load = warehouse.load("l", Load.Mode.APPEND)) {
              load.append(XmlParser.parse(Documents.point(load.previous().info().features(), "x")));
              load.commit();
            }
          }
          return null;
        };
    Callable<Void> reader =
        () -> {
          for (int i = 0; i < 200; i++) {
            try (Snapshot snapshot = warehouse.snapshot()) {
              StoredLayer layer = snapshot.layer("l");
              assertThat(Documents.fromCopy(layer))
                  .isEqualTo(Documents.canonical(points(layer.info().features(), "x")));
            }
          }
          return null;
        };
    ExecutorService pool = Executors.newFixedThreadPool(4);
    for (Future<Void> done : pool.invokeAll(List.of(writer, writer, writer, reader))) {
      done.get();
    }
    pool.shutdown();
    assertThat(layers().get(0).features()).isEqualTo(31);
    assertThat(files()).isEqualTo(2);
  }
}
