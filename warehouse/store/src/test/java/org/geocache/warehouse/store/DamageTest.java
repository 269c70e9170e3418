package org.geocache.warehouse.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.geocache.warehouse.CheckReport.Outcome;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.TestLayers;
import org.geocache.warehouse.file.Folders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamageTest {
  @TempDir Path folder;

  private FolderLayout layout;
  private Path copy;
  private Path index;

  @BeforeEach
  void load() {
    try (Warehouse warehouse = Warehouse.open(folder)) {
      TestLayers.load(warehouse, "l", Documents.RICH);
    }
    layout = new FolderLayout(folder);
    copy = layout.copy(layout.storedStems().get(0));
    index = layout.index(layout.storedStems().get(0));
  }

  /** Changes one byte; a negative place counts from the end. */
  private static void damage(Path file, int place) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[Math.floorMod(place, bytes.length)] ^= 4;
    Files.write(file, bytes);
  }

  private void assertWhole() {
    try (Warehouse warehouse = Warehouse.open(folder)) {
      assertThat(Documents.fromTokens(warehouse.snapshot().layer("l")))
          .isEqualTo(Documents.canonical(Documents.RICH_WITH_DEFAULTS));
    }
  }

  private Outcome check() {
    try (Warehouse warehouse = Warehouse.open(folder)) {
      return warehouse.check().get(0).outcome();
    }
  }

  @Test
  void anIndexThatIsMissingCutOrOfAnotherFormatIsMadeAgainTheSame() throws IOException {
    byte[] original = Files.readAllBytes(index);
    Folders.discard(layout.derived());
    assertWhole();
    for (int length : new int[] {0, 5, original.length / 2}) {
      Files.write(index, Arrays.copyOf(original, length));
      assertWhole();
    }
    for (int place : new int[] {-5, -9, -30}) {
      damage(index, place);
      assertWhole();
      assertThat(index).hasBinaryContent(original);
    }
  }

  @Test
  void checkFindsOneWrongBitInAnIndex() throws IOException {
    assertThat(check()).isEqualTo(Outcome.SOUND);
    damage(index, 10);
    assertThat(check()).isEqualTo(Outcome.REBUILT);
    assertThat(check()).isEqualTo(Outcome.SOUND);
    assertWhole();
  }

  @Test
  void aDamagedCopyIsReportedNeverBuiltUponAndCanBeReplaced() throws IOException {
    damage(copy, 100);
    assertThat(check()).isEqualTo(Outcome.DAMAGED);
    Files.delete(index);
    try (Warehouse warehouse = Warehouse.open(folder)) {
      assertThatThrownBy(() -> warehouse.snapshot().layer("l"))
          .hasMessageContaining(copy + ", fails its checksum");
      try (Load load = warehouse.load("l", Load.Mode.APPEND)) {
        assertThatThrownBy(load::commit).hasMessageContaining("fails its checksum");
      }
      TestLayers.load(warehouse, "l", Documents.RICH);
    }
    assertWhole();
  }

  @Test
  void aNewerCatalogIsRefusedAndNothingIsTouched() throws IOException {
    damage(layout.catalog(), 19);
    assertThatThrownBy(() -> Warehouse.open(folder)).hasMessageContaining("has format 6");
    assertThatThrownBy(() -> Warehouse.recover(folder)).hasMessageContaining("a newer GeoCache");
    damage(layout.catalog(), 19);
    assertWhole();
  }

  @Test
  void aLostCatalogCostsNoCopyAndIsRecovered() throws IOException {
    Files.write(layout.copy("7-cut"), Arrays.copyOf(Files.readAllBytes(copy), 90));
    damage(layout.catalog(), 40);
    assertThatThrownBy(() -> Warehouse.open(folder)).hasMessageContaining("is damaged");
    Files.delete(layout.catalog());
    assertThatThrownBy(() -> Warehouse.open(folder)).hasMessageContaining("is missing");
    Warehouse.recover(folder).close();
    assertWhole();
    assertThat(folder.resolve("lost/7-cut.copy")).exists();
  }

  @Test
  void orphansAreRemovedAndOtherFilesAreNot() throws IOException {
    Path orphan = Files.writeString(layout.copy("2-ab"), "half");
    Path scratch = Files.createDirectories(layout.scratch("2-ab"));
    Files.writeString(scratch.resolve("events"), "half");
    Path note = Files.writeString(layout.copies().resolve("2024-notes.txt"), "mine");
    assertWhole();
    assertThat(orphan).doesNotExist();
    assertThat(scratch).doesNotExist();
    assertThat(note).exists();
  }

  @Test
  void aFolderOfOtherFilesIsNotTakenOver(@TempDir Path other) throws IOException {
    Path mine = Files.createDirectories(other.resolve("derived/exist"));
    assertThatThrownBy(() -> Warehouse.open(other)).hasMessageContaining("hold other files");
    assertThat(mine).exists();
  }
}
