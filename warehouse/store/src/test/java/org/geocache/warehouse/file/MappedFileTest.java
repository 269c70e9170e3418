package org.geocache.warehouse.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappedFileTest {
  @TempDir Path folder;

  @Test
  void itemsAreReadAcrossEveryGibibyteOfALargeFile() throws IOException {
    Path sparse = folder.resolve("sparse");
    try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
      for (long gib = 1; gib <= 5; gib++) {
        file.seek((gib << 30) - 3);
        file.writeLong(-gib);
      }
    }
    MappedFile file = MappedFile.open(sparse);
    for (long gib = 1; gib <= 5; gib++) {
      assertThat(file.getLong((gib << 30) - 3)).isEqualTo(-gib);
      assertThat(file.getInt((gib << 30) + 1)).isEqualTo((int) -gib);
    }
    file.unmap();
  }
}
