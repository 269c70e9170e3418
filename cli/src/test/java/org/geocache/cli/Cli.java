package org.geocache.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The outcome of a command line that ran in this process. Arguments may be paths or numbers. */
record Cli(int code, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("geocache.root"));

  static Cli run(Object... args) {
    return withInput("", args);
  }

  static Cli withInput(String input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            new PrintStream(err, true, UTF_8),
            false);
    int code = Main.run(terminal, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Cli(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a command that must succeed. */
  static Cli ok(Object... args) {
    Cli outcome = run(args);
    assertThat(outcome.code).as(outcome.err).isZero();
    return outcome;
  }

  /** A file of the shared material; the test is skipped where that is absent. */
  static Path shared(String path) {
    Path file = Path.of(System.getProperty("geocache.shared"), path);
    assumeTrue(Files.exists(file), "the shared material is absent: " + file);
    return file;
  }

  List<String> lines() {
    return out.lines().toList();
  }
}
