package org.geocache.benchmarks;

import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class ProgramTest {
  @Test
  void aProgramIsKilledWhenItsTimeIsUp() {
    Program sleeper = Program.of(List.of("sleep", 600));

    assertThatIOException()
        .isThrownBy(() -> sleeper.run(OutputStream.nullOutputStream(), Duration.ZERO))
        .withMessage("sleep failed: it had not ended after 0 s");
  }
}
