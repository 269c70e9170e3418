package org.geocache.warehouse.exist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.PlainQuery;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.TestLayers;
import org.geocache.warehouse.store.FolderLayout;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExistLifecycleTest {
  @TempDir Path folder;

  private List<String> askOnce(String text) {
    try (Warehouse warehouse = Warehouse.open(folder);
        Snapshot snapshot = warehouse.snapshot()) {
      return Documents.ask(snapshot, PlainWarehouse.query(text));
    }
  }

  private void load(String tag) {
    try (Warehouse warehouse = Warehouse.open(folder)) {
      TestLayers.load(warehouse, "l", Documents.points(3, tag));
    }
  }

  @Test
  void itsFilesAreKeptOnlyAfterAnOrderlyStopAndWhileTheyAreCurrent() throws IOException {
    Path exist = new FolderLayout(folder).exist();
    String tag = "doc('l.xml')//TAG[../@fid = 2]/string()";
    load("first");
    assertThat(exist).doesNotExist();
    assertThat(askOnce(tag)).containsExactly("first");

    Path witness = Files.createFile(exist.resolve("witness"));
    assertThat(askOnce(tag)).containsExactly("first");
    assertThat(witness).exists();

    Files.delete(exist.resolve("seal"));
    Files.writeString(exist.resolve("data/dom.dbx"), "torn");
    assertThat(askOnce(tag)).containsExactly("first");
    assertThat(witness).doesNotExist();

    load("second");
    assertThat(exist).doesNotExist();
    assertThat(askOnce(tag)).containsExactly("second");
  }

  @Test
  void checkHasARunningExistStartAfresh() throws IOException {
    load("x");
    try (Warehouse warehouse = Warehouse.open(folder);
        Snapshot snapshot = warehouse.snapshot()) {
      PlainQuery count = PlainWarehouse.query("count(doc('l.xml')//N)");
      Documents.ask(snapshot, count);
      Path witness = Files.createFile(new FolderLayout(folder).exist().resolve("witness"));
      warehouse.check();
      assertThat(Documents.ask(snapshot, count)).containsExactly("3");
      assertThat(witness).doesNotExist();
    }
  }
}
