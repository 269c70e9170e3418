package org.geocache.warehouse.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PairSorterTest {
  @TempDir Path folder;
  private final Random random = new Random(7);

  @Test
  void theSorterMergesItsRuns() throws IOException {
    int count = 2 * PairSorter.MAX_RUN_PAIRS + 3;
    long[] seen = {0, Long.MIN_VALUE, Long.MIN_VALUE, 0};
    try (ScratchFolder scratch = new ScratchFolder(folder.resolve("s"))) {
      PairSorter sorter = new PairSorter(scratch, "pairs");
      for (int i = 0; i < count; i++) {
        long second = random.nextLong();
        sorter.add(random.nextInt(1000) - 500, second);
        seen[3] += second;
      }
      sorter.drain(
          (first, second) -> {
            seen[0] += first > seen[1] || (first == seen[1] && second >= seen[2]) ? 1 : 0;
            seen[1] = first;
            seen[2] = second;
            seen[3] -= second;
          });
    }
    assertThat(seen[0]).as("pairs in order").isEqualTo(count);
    assertThat(seen[3]).as("sum lost").isZero();
  }
}
