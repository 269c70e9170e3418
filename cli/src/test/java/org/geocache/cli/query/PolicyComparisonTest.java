package org.geocache.cli.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.geocache.cli.query.PolicyTrials.Cell;
import org.geocache.semantic.cache.CacheStatistics;
import org.junit.jupiter.api.Test;

class PolicyComparisonTest {
  private final PolicyComparison comparison =
      new PolicyComparison(
          "w",
          List.of(
              List.of(cell(1024, "a", 100, 9, 10, 30), cell(1024, "b", 137, 11, 12, 13)),
              List.of(cell(2048, "a", 100, 9, 12, 13), cell(2048, "b", 50, 8, 10, 11)),
              List.of(cell(4096, "a", 100, 14, 15, 16), cell(4096, "b", 100, 8, 10, 11))));

  @Test
  void theGainIsTheOtherPolicysExtraReads() {
    assertThat(comparison.table().get(2))
        .containsPattern("b .* 137 +37.0 % +12.0 +\\(11.0 to 13.0\\)");
    assertThat(comparison.table().get(4)).contains("-50.0 %");
  }

  @Test
  void theVerdictNamesEveryLossAndWhetherNoiseCouldExplainIt() {
    assertThat(comparison.verdict().lines())
        .containsExactly(
            "a costs more than the best of the others",
            "  at 2 KiB, 20.0 % more than b, but their runs overlap",
            "  at 4 KiB, 50.0 % more than b, in every run");
  }

  private static Cell cell(long size, String policy, long reads, double... costs) {
    return new Cell(
        size,
        policy,
        Arrays.stream(costs)
            .mapToObj(
                cost ->
                    new CacheStatistics(policy, size, 0, 0, 0, 0, 0, 10, 5, 0, 0.5, reads, 0, cost))
            .toList());
  }
}
