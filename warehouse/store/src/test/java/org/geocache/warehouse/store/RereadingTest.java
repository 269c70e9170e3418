package org.geocache.warehouse.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geocache.warehouse.CheckReport;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Load;
import org.geocache.xml.Element;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;

class RereadingTest {
  private static final String FME = " xmlns:fme='http://www.safe.com/gml/fme'";
  private static final String PLOT =
      "<Plot gml:id='p'><gml:LineString srsName='EPSG:4326'><gml:posList>1 2 3 4</gml:posList></gml:LineString></Plot>";

  @TempDir Path folder;

  /** Stores the root's children as the features, with a catalog that knows no extent. */
  private LayerInfo storeAsFirstRelease(String attributes, String content) throws IOException {
    Element root = XmlParser.parse("<c " + Documents.GML + attributes + ">" + content + "</c>");
    try (Warehouse warehouse = Warehouse.open(folder);
        Load load = warehouse.load("l", Load.Mode.REPLACE)) {
      load.document().open(root.tag());
      for (Element child : root.children()) {
        load.document().feature(child);
      }
      load.document().close();
      load.commit();
    }
    Path file = new FolderLayout(folder).catalog();
    Catalog catalog = Catalog.read(file);
    LayerInfo info = catalog.entries().get(0).info();
    LayerInfo old =
        new LayerInfo(
            "l",
            info.version(),
            info.checksum(),
            info.features(),
            null,
            null,
            info.fields(),
            info.featurePaths(),
            false);
    new Catalog(
            catalog.version(),
            List.of(new Catalog.Entry(catalog.entries().get(0).stem(), old, Catalog.FIRST_READING)))
        .write(file);
    return old;
  }

  private LayerInfo reopened(int changes) {
    try (Warehouse warehouse = Warehouse.open(folder)) {
      assertThat(warehouse.openingChanges()).hasSize(changes);
      assertThat(warehouse.check())
          .extracting(CheckReport::outcome)
          .containsOnly(CheckReport.Outcome.SOUND);
      return warehouse.snapshot().layers().get(0);
    }
  }

  @Test
  void wrappedFeaturesAreFoundOnce() throws IOException {
    LayerInfo old =
        storeAsFirstRelease("", "<Head><v>1</v></Head><Plots>" + PLOT.repeat(3) + "</Plots>");
    LayerInfo now = reopened(1);
    assertThat(now.features()).isEqualTo(3);
    assertThat(now.version()).isGreaterThan(old.version());
    assertThat(reopened(0)).isEqualTo(now);
    assertThat(new FolderLayout(folder).storedStems()).hasSize(1);
  }

  @Test
  void aCopyThatIsRightStaysAndOnlyTheCatalogChanges() throws IOException {
    LayerInfo old = storeAsFirstRelease("", PLOT);
    LayerInfo now = reopened(1);
    assertThat(now.checksum()).isEqualTo(old.checksum());
    assertThat(now.extent()).isEqualTo(new Envelope(1, 3, 2, 4));
  }

  @Test
  void fmesAxisOrderIsDeclaredUnlessTheLoadReprojected() throws IOException {
    storeAsFirstRelease(FME, PLOT);
    assertThat(reopened(1).extent()).isEqualTo(new Envelope(2, 4, 1, 3));
    storeAsFirstRelease(FME, PLOT.replace("<gml:posList>", "<gml:posList srsDimension='2'>"));
    assertThat(reopened(1).extent()).isEqualTo(new Envelope(1, 3, 2, 4));
  }

  @Test
  void aDamagedLayerDoesNotKeepTheWarehouseShutAndIsReadOnceRestored() throws IOException {
    LayerInfo old = storeAsFirstRelease("", "<Plots>" + PLOT + PLOT + "</Plots>");
    FolderLayout layout = new FolderLayout(folder);
    Path copy = layout.copy(layout.storedStems().get(0));
    byte[] whole = Files.readAllBytes(copy);
    Files.write(copy, new byte[9]);
    try (Warehouse warehouse = Warehouse.open(folder)) {
      assertThat(warehouse.openingChanges())
          .singleElement()
          .asString()
          .contains("fails its checksum");
      assertThat(warehouse.snapshot().layers()).containsExactly(old);
    }
    Files.write(copy, whole);
    assertThat(reopened(1).features()).isEqualTo(2);
  }
}
