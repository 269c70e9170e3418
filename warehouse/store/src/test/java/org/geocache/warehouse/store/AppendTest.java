package org.geocache.warehouse.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.TestLayers;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AppendTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <t><f/></t>                               | <t><f/><g/><h/></t>
          <t> <f/> </t><!--z-->                     | <t> <f/> <g/> <h/> </t><!--z-->
          <!--a--><t><boundedBy/></t>               | <!--a--><t><boundedBy/><g/><h/></t>
          <t><members><f/></members><end/></t>      | <t><members><f/><g/><h/></members><end/></t>
          <t><member><e/><f/></member></t>          | <t><member><e/><f/><g/><h/></member></t>
          <t> <member id="1"><f/><!--c--></member></t> | <t> <member id="1"><f/><!--c--></member> <member><g/></member> <member><h/></member></t>
          """)
  void newFeaturesFollowTheLastInItsManner(String before, String after) throws IOException {
    try (Warehouse warehouse = Warehouse.open(folder)) {
      int old = TestLayers.load(warehouse, "l", before).features();
      try (Load load = warehouse.load("l", Load.Mode.APPEND)) {
        assertThat(load.previous().info().features()).isEqualTo(old);
        load.append(XmlParser.parse("<g/>"));
        load.append(XmlParser.parse("<h/>"));
        assertThat(load.commit().features()).isEqualTo(old + 2);
      }
      assertThat(Documents.fromTokens(warehouse.snapshot().layer("l"))).isEqualTo(after);
    }
  }

  @Test
  void appendingNothingGivesTheSameCopy() {
    try (Warehouse warehouse = Warehouse.open(folder)) {
      LayerInfo before = TestLayers.load(warehouse, "l", Documents.RICH);
      try (Load load = warehouse.load("l", Load.Mode.APPEND)) {
        assertThat(load.commit().checksum()).isEqualTo(before.checksum());
      }
    }
  }

  @Test
  void aLoneFeatureTakesNoMore() {
    try (Warehouse warehouse = Warehouse.open(folder)) {
      TestLayers.loadLone(warehouse, "l", "<f/>");
      try (Load load = warehouse.load("l", Load.Mode.APPEND)) {
        assertThatThrownBy(() -> load.append(XmlParser.parse("<g/>")))
            .hasMessage("cannot append to the layer l: its root is not a collection");
      }
    }
  }
}
