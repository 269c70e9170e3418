package org.geocache.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuickStartTest {
  @TempDir Path folder;

  @Test
  void theLaunchersRehearsalRunsToItsEnd() throws IOException {
    QuickStart.rehearse(folder);

    assertThat(Cli.ok("layers", "--db", folder.resolve("db")).lines()).hasSize(6);
  }
}
