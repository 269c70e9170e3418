package org.geocache.warehouse.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.TestLayers;
import org.geocache.warehouse.copy.CopyFile;
import org.geocache.warehouse.index.IndexFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;

/** The fixture is {@link Documents#RICH} as format 1 stored it. It must never be made again. */
class FormatTest {
  private static final String STEM = "1-f1";

  @TempDir Path folder;

  private FolderLayout layout;

  @BeforeEach
  void restore() throws IOException {
    layout = new FolderLayout(folder);
    Files.createDirectories(layout.copies());
    for (Path file : new Path[] {layout.catalog(), layout.copy(STEM)}) {
      try (InputStream in = getClass().getResourceAsStream("format-1/" + file.getFileName())) {
        Files.copy(in, file);
      }
    }
  }

  @Test
  void aWarehouseOfFormatOneOpens() {
    try (Warehouse warehouse = Warehouse.open(folder)) {
      StoredLayer layer = warehouse.snapshot().layer("rich");
      assertThat(Documents.fromCopy(layer)).isEqualTo(Documents.canonical(Documents.RICH));
      assertThat(Documents.fromTokens(layer))
          .isEqualTo(Documents.canonical(Documents.RICH_WITH_DEFAULTS));
      assertThat(layer.info().features()).isEqualTo(4);
      assertThat(layer.info().extent()).isEqualTo(new Envelope(0, 30, 0, 61));
      assertThat(TestLayers.load(warehouse, "next", "<t/>").version()).isEqualTo(2);
    }
  }

  @Test
  void anIndexDoesNotChangeUnlessItsFormatDoes() throws IOException {
    try (Warehouse warehouse = Warehouse.open(folder)) {
      warehouse.check();
    }
    assertThat(IndexFile.FORMAT + " " + new CopyFile(layout.index(STEM)).checksum())
        .as("stored indexes would be misread; raise IndexFile.FORMAT, then update this value")
        .isEqualTo("4 00567a0e63fe465acb9205d79243ff4b19dd1b3bee71711fa359dcff5a4423fd");
  }

  @Test
  void aNewerCopyIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(layout.copy(STEM));
    bytes["GeoCache copy".length() + 3] = 2;
    Files.write(layout.copy(STEM), bytes);
    Files.delete(layout.catalog());
    assertThatThrownBy(() -> Warehouse.recover(folder)).hasMessageContaining("has format 2");
    assertThat(layout.copy(STEM)).exists();
  }
}
