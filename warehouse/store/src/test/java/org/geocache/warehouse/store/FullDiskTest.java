package org.geocache.warehouse.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.CheckReport;
import org.geocache.warehouse.ChildJvm;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.TestLayers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fills a real file system: a small tmpfs that only a child process, running main, can see. */
final class FullDiskTest {
  private static final int PAGE = 4096;

  @Test
  void aFullDiskLosesNothing(@TempDir Path disk) throws IOException, InterruptedException {
    ChildJvm.mustSucceedOnASmallDisk(FullDiskTest.class, disk);
  }

  public static void main(String[] arguments) throws IOException {
    Path disk = Path.of(arguments[0]);
    Path db = disk.resolve("db");
    String old = Documents.points(100, "old");
    try (Warehouse warehouse = Warehouse.open(db)) {
      TestLayers.load(warehouse, "l", old);
      TestLayers.load(warehouse, "spare", old);
    }
    leave(0, disk);
    try (Warehouse warehouse = Warehouse.open(db)) {
      warehouse.drop("spare");
    }
    // One more page each time, so that every write of a load is at some time the one that fails.
    int pages = 0;
    while (!replaces(db, disk, pages, old)) {
      pages++;
    }
    assertThat(pages).isGreaterThan(20);
  }

  private static boolean replaces(Path db, Path disk, int pages, String old) throws IOException {
    leave(pages, disk);
    String next = Documents.points(300, "new");
    String expected = next;
    try (Warehouse warehouse = Warehouse.open(db)) {
      TestLayers.load(warehouse, "l", next);
    } catch (GeoCacheException full) {
      assertThat(full).hasMessageContainingAll("cannot store the layer l", "No space left");
      assertThat(disk.toFile().getUsableSpace()).isEqualTo((long) pages * PAGE);
      expected = old;
    }
    try (Warehouse warehouse = Warehouse.open(db);
        Snapshot snapshot = warehouse.snapshot()) {
      assertThat(warehouse.check().stream().map(CheckReport::outcome).toList())
          .isEqualTo(List.of(CheckReport.Outcome.SOUND));
      assertThat(Documents.fromTokens(snapshot.layer("l")))
          .isEqualTo(Documents.canonical(expected));
    }
    return expected.equals(next);
  }

  private static void leave(int pages, Path disk) throws IOException {
    Path ballast = disk.resolve("ballast");
    Files.deleteIfExists(ballast);
    Files.write(ballast, new byte[(int) disk.toFile().getUsableSpace() - pages * PAGE]);
  }
}
