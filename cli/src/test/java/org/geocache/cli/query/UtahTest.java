package org.geocache.cli.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.geocache.cli.Cli;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real shapefiles, loaded and replayed, against the answers that PostGIS gave. */
class UtahTest {
  @TempDir static Path db;
  @TempDir Path folder;

  @BeforeAll
  static void load() throws IOException {
    try (Stream<Path> files = Files.list(Cli.shared("data/utah"))) {
      Stream<Path> shapefiles = files.filter(file -> file.toString().endsWith(".shp"));
      Cli.ok(Stream.concat(Stream.of("load", "--db", db), shapefiles).toArray());
    }
  }

  @Test
  void theCacheTakesPartWhereItShould() throws Exception {
    assertThat(check("utah-answers", true, "--passes=1")).isEqualTo("64 of 64 queries as expected");
  }

  @Test
  void theIndexesAloneGiveTheSameAnswers() throws Exception {
    assertThat(check("utah-answers", false, "--no-cache"))
        .isEqualTo("64 of 64 queries as expected");
  }

  @ParameterizedTest
  @CsvSource({
    "utah-random, bb-gdsf, 2m",
    "utah-random, lru, 64k",
    "utah-freq, gdsf, 256m",
    "utah-freq, lfu, 2m"
  })
  void evictionChangesNoAnswer(String workload, String policy, String size) throws Exception {
    assertThat(check(workload, false, "--policy=" + policy, "--cache-size=" + size))
        .isEqualTo("400 of 400 queries as expected");
  }

  private String check(String workload, boolean withReport, String... options) throws Exception {
    Path answers = folder.resolve("answers");
    List<Object> replay =
        new ArrayList<>(List.of("replay", "--db", db, "--out", answers, "--json"));
    replay.add(Cli.shared("workloads/" + workload + ".gxq"));
    replay.addAll(List.of(options));
    Path report = Files.writeString(folder.resolve("report"), Cli.ok(replay.toArray()).out());

    ProcessBuilder checker =
        new ProcessBuilder(
            Cli.shared("check-answers").toString(),
            Cli.shared("workloads/" + workload + ".expected.tsv").toString(),
            answers.toString());
    if (withReport) {
      checker.command().add(report.toString());
    }
    return new String(
            checker.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8)
        .strip();
  }
}
