package org.geocache.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.geocache.cli.command.ByteSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir Path folder;

  @Test
  void everyCommandHasHelpWithAnExample() {
    List<String> commands =
        Cli.ok("--help")
            .out()
            .lines()
            .dropWhile(line -> !line.equals("Commands:"))
            .takeWhile(line -> !line.isEmpty())
            .filter(line -> line.matches("  \\w.*"))
            .map(line -> line.strip().split(" ", 2)[0])
            .toList();

    assertThat(commands).contains("demo", "load", "query", "replay", "serve", "gui", "simulate");
    for (String command : commands) {
      String help = Cli.ok(command, "--help").out();
      assertThat(help.substring(help.indexOf("\nExample"))).contains("geocache " + command);
      assertThat(Cli.ok("help", command).out()).isEqualTo(help);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          qeury                                    | there is no command 'qeury'
          query                                    | give a query
          query a.xq -e 1                          | give a query
          query -e 1 --format pdf                  | --format
          query -e 1 --plain --no-cache            | not both
          query -e 1 --var x                       | is not NAME=VALUE
          query -e 1 --var x:=abc                  | comes a number
          query -e 1 --limit -1                    | cannot be negative
          query -e 1 -e 2 --format csv             | csv holds one answer
          query -e 1 --server a^b                  | not an address
          replay                                   | FILE.gxq
          replay a.gxq --passes 0                  | 1 or more
          replay a.gxq --policy fifo               | bb-gdsf, gdsf, lru, lfu
          replay a.gxq --cache-size big            | not a size
          replay a.gxq --cache-size 99999999999t   | not a size
          demo --streets 3                         | --streets must be
          """)
  void wrongUsageExitsWithTwoAndSaysWhy(String line, String reason) {
    Cli outcome = Cli.run((Object[]) line.split(" ", -1));

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(reason).contains("--help").doesNotContain("\tat ");
    assertThat(outcome.out()).isEmpty();
  }

  @Test
  void noCommandShowsTheUsageAsAnError() {
    Cli outcome = Cli.run();

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).startsWith("Usage: geocache");
  }

  @Test
  void aMistypedWarehouseIsNamedAndNotCreated() {
    Path missing = folder.resolve("typo");

    Cli outcome = Cli.run("--db", missing, "query", "-e", "1");

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.err()).contains("there is no warehouse in " + missing);
    assertThat(missing).doesNotExist();
  }

  @Test
  void onlyVerboseShowsAStackTrace() {
    Path missing = folder.resolve("none.xq");

    assertThat(Cli.run("query", missing).err())
        .isEqualToIgnoringNewLines("geocache: " + missing + ": no such file or folder");
    assertThat(Cli.run("query", missing, "--verbose").err()).contains("\tat org.geocache.");
  }

  @Test
  void completionKnowsCommandsOptionsAndValues() {
    assertThat(Cli.ok("completion").out()).contains("replay", "--cache-size", "bb-gdsf", "geojson");
  }

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "64k,65536",
    "256M,268435456",
    "1.5g,1610612736",
    "2 MiB,2097152",
    "10kb,10240"
  })
  void sizesAreReadAsPeopleWriteThem(String text, long bytes) {
    assertThat(new ByteSize().convert(text)).isEqualTo(bytes);
  }
}
