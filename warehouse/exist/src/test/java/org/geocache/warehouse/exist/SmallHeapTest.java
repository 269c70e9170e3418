package org.geocache.warehouse.exist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.geocache.warehouse.ChildJvm;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.store.Warehouse;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs main in a process that exits at once if it ever runs out of memory. */
final class SmallHeapTest {
  @Test
  void aLayerLargerThanTheHeapLoadsAndAQueryThatFillsItIsStopped(@TempDir Path folder)
      throws IOException, InterruptedException {
    List<String> options = List.of("-Xmx128m", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError");
    ChildJvm.mustSucceed(List.of(), options, SmallHeapTest.class, folder);
  }

  public static void main(String[] arguments) throws IOException {
    try (Warehouse warehouse = Warehouse.open(Path.of(arguments[0]))) {
      Element feature = XmlParser.parse(Documents.point(1, "x".repeat(8000)));
      try (Load load = warehouse.load("large", Load.Mode.CREATE)) {
        load.document().open(Tag.of(Name.of("t")));
        for (int i = 0; i < 20_000; i++) {
          load.document().feature(feature);
        }
        load.document().close();
        assertThat(load.commit().features()).isEqualTo(20_000);
      }
      Snapshot snapshot = warehouse.snapshot();
      for (String hoard :
          List.of("count(for $i in 1 to 90000000 return <a>{$i}</a>)", "1 to 90000000")) {
        assertThatThrownBy(() -> Documents.ask(snapshot, PlainWarehouse.query(hoard)))
            .hasMessageStartingWith("the query needs more memory");
      }
      assertThat(Documents.ask(snapshot, PlainWarehouse.query("sum(1 to 3000000)")))
          .containsExactly("4500001500000");
    }
  }
}
