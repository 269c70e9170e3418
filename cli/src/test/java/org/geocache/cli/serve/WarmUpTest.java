package org.geocache.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  @Test
  void everyRehearsedQueryRuns() throws IOException {
    int queries = WarmUp.queries().size();

    assertThat(queries).isGreaterThan(20);
    assertThat(WarmUp.run(sent -> sent == queries)).isEqualTo(queries);
  }

  @Test
  void aStopEndsIt() throws IOException {
    assertThat(WarmUp.run(Duration.ofHours(1), () -> true)).isZero();
  }
}
