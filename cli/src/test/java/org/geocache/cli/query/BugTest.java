package org.geocache.cli.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geocache.cli.Cli;
import org.geocache.cli.backend.Backend;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.cli.command.Program;
import org.geocache.cli.command.Terminal;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.server.GeoCacheServer;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** What the commands make of an exception or an error that nobody foresaw. */
class BugTest {
  private static final String WORKLOAD = "1\n;;\n'bug'\n;;\n3\n";

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private LocalBackend backend;
  private Path workload;

  @Command
  record Root(Terminal terminal, boolean verbose) implements Program {}

  static Stream<Throwable> bugs() {
    return Stream.of(
        new NullPointerException("two\nlines"), new AssertionError(), new NoSuchMethodError());
  }

  @BeforeEach
  void open() throws IOException {
    backend = new LocalBackend(Warehouse.open(folder.resolve("db")), new CacheOptions());
    workload = Files.writeString(folder.resolve("three.gxq"), WORKLOAD);
  }

  @AfterEach
  void close() {
    backend.close();
  }

  @ParameterizedTest
  @MethodSource("bugs")
  void aLocalReplayGoesOn(Throwable bug) throws IOException {
    ReplayCommand replay = new ReplayCommand();
    new CommandLine(new Root(terminal(out), false)).addSubcommand(replay).parseArgs("replay", "-");
    List<QuerySource> sources = QuerySource.workload(workload, InputStream.nullInputStream());

    int code =
        replay.replayAll(
            failing(Backend.class, backend, bug), sources, Query.Mode.CACHED, Map.of());

    assertOnlyTheSecondFailed(new Cli(code, out.toString(UTF_8), err.toString(UTF_8)));
  }

  @ParameterizedTest
  @MethodSource("bugs")
  void aReplayThroughAServerGoesOn(Throwable bug) throws IOException {
    QueryEngine engine = failing(QueryEngine.class, backend.engine(), bug);
    try (GeoCacheServer server = GeoCacheServer.on(backend.warehouse(), engine).start()) {
      assertOnlyTheSecondFailed(
          Cli.run("replay", workload, "--server", server.address(), "--token", server.token()));
    }
  }

  @Test
  void aCommandPrintsOneLineAndItsTraceOnlyIfVerbose() {
    OutputStream broken =
        new OutputStream() {
          @Override
          public void write(int unused) {
            throw new AssertionError("two\nlines");
          }
        };
    assertThat(Cli.runOn(terminal(broken), "layers", "--help")).isEqualTo(1);
    assertThat(err.toString(UTF_8))
        .isEqualTo(
            "geocache: internal error: java.lang.AssertionError: two (--verbose shows where)\n");

    assertThat(Cli.runOn(terminal(broken), "layers", "--help", "--verbose")).isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("\tat org.geocache.");
  }

  private Terminal terminal(OutputStream answers) {
    return new Terminal(
        InputStream.nullInputStream(), answers, new PrintStream(err, true, UTF_8), false);
  }

  private static void assertOnlyTheSecondFailed(Cli replay) {
    assertThat(replay.code()).isEqualTo(1);
    assertThat(replay.lines())
        .map(line -> line.contains(" error "))
        .containsExactly(false, true, false);
    assertThat(replay.err()).containsOnlyOnce("internal error").doesNotContain("\tat ", "\nlines");
  }

  /** The real thing, but for a query that names a bug. */
  private static <T> T failing(Class<T> type, T real, Throwable bug) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (arguments != null
                  && arguments[0] instanceof Query query
                  && query.text().contains("bug")) {
                throw bug;
              }
              return method.invoke(real, arguments);
            }));
  }
}
