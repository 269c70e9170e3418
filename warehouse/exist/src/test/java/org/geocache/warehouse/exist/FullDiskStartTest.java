package org.geocache.warehouse.exist;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.geocache.warehouse.ChildJvm;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs main in a process whose warehouse has less room than eXist needs to start. */
final class FullDiskStartTest {
  @Test
  void eXistDoesNotStartOnAFullDisk(@TempDir Path disk) throws IOException, InterruptedException {
    ChildJvm.mustSucceedOnASmallDisk(FullDiskStartTest.class, disk);
  }

  public static void main(String[] arguments) {
    try (Warehouse warehouse = Warehouse.open(Path.of(arguments[0]))) {
      assertThatThrownBy(() -> Documents.ask(warehouse.snapshot(), PlainWarehouse.query("1")))
          .hasMessageContaining("No space left");
    }
  }
}
