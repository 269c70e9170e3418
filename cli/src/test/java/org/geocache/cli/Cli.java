package org.geocache.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geocache.cli.command.Terminal;

/** The outcome of a command line that ran in this process. Arguments may be paths or numbers. */
public record Cli(int code, String out, String err) {
  public static final Path ROOT = Path.of(System.getProperty("geocache.root"));

  public static Cli run(Object... args) {
    return withInput("", args);
  }

  public static Cli withInput(String input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            new PrintStream(err, true, UTF_8),
            false);
    int code = runOn(terminal, args);
    return new Cli(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a command that must succeed. */
  public static Cli ok(Object... args) {
    Cli outcome = run(args);
    assertThat(outcome.code).as(outcome.err).isZero();
    return outcome;
  }

  /** Prepares to run a command line in a JVM of its own, which takes these options. */
  public static ProcessBuilder process(List<String> options, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Arrays.stream(args).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /** A file of the shared material; the test is skipped where that is absent. */
  public static Path shared(String path) {
    Path file = Path.of(System.getProperty("geocache.shared"), path);
    assumeTrue(Files.exists(file), "the shared material is absent: " + file);
    return file;
  }

  public List<String> lines() {
    return out.lines().toList();
  }

  /** Returns the exit code. */
  public static int runOn(Terminal terminal, Object... args) {
    return Main.run(terminal, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
  }
}
