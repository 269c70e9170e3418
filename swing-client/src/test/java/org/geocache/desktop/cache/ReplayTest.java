package org.geocache.desktop.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.geocache.soap.QueryReport;
import org.junit.jupiter.api.Test;

class ReplayTest {

  @Test
  void aReplayCountsHitsAndGoesOnAfterAFailure() {
    Replay replay = new Replay("w.gxq", List.of("1", "2", "3", "4", "5"));
    replay.answered(new QueryReport("disjoint", 1, 0, 9, 20, List.of()));
    replay.failed("no");
    replay.answered(new QueryReport("overlapping", 1, 0.5, 4, 10, List.of()));
    replay.answered(new QueryReport("exact", 1, 1, 0, 1, List.of()));
    assertThat(replay.summary()).isEqualTo("4 of 5 run, 25% hits, 31 ms, 1 failed");
    assertThat(replay.next().text()).isEqualTo("5");
    assertThat(replay.rewound().summary()).isEqualTo("5 queries");
  }
}
