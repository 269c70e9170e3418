package org.geocache.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TownWorkloadsTest {
  @TempDir Path folder;

  @Test
  void everyAnalysisQueryHasItsTwin() throws IOException {
    Path queries = Path.of(System.getProperty("geocache.root"), "queries");
    Workload analysis = Workload.read(queries, "analysis");

    assertThat(analysis.sql()).hasSameSizeAs(analysis.queries()).allMatch(sql -> sql.endsWith(";"));
  }

  @Test
  void theExampleWorkloadsAreTheStartOfTheBenchmarks() throws IOException {
    for (Workload workload : TownWorkloads.both(400)) {
      assertThat(Path.of(System.getProperty("geocache.root"), "queries", workload.name() + ".gxq"))
          .as("renew it with benchmarks/run --write-queries queries")
          .hasSameTextualContentAs(
              workload.first(TownWorkloads.EXAMPLE_LENGTH).writeQueries(folder));
    }
  }
}
