package org.geocache.warehouse.exist;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.PlainQuery;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.TestLayers;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A warehouse for all tests of a class, so that eXist starts once. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class PlainWarehouse {
  Warehouse warehouse;

  @BeforeAll
  void open(@TempDir Path folder) {
    warehouse = Warehouse.open(folder);
    TestLayers.load(warehouse, "rich", Documents.RICH);
    TestLayers.load(warehouse, "points", Documents.points(50, "x"));
  }

  @AfterAll
  void close() {
    warehouse.close();
  }

  List<String> ask(PlainQuery query) {
    try (Snapshot snapshot = warehouse.snapshot()) {
      return Documents.ask(snapshot, query);
    }
  }

  List<String> ask(String text) {
    return ask(query(text));
  }

  GeoCacheException failure(String text) {
    return catchThrowableOfType(GeoCacheException.class, () -> ask(text));
  }

  static PlainQuery query(String text) {
    return new PlainQuery(text, Map.of(), Map.of(), new Cancellation());
  }
}
