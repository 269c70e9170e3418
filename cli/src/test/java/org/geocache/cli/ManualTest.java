package org.geocache.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.server.GeoCacheServer;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the manual tells a newcomer to type works, and prints what the manual says. */
class ManualTest {
  /** These need Maven, a display or an eXist server, which other tests have. */
  private static final Pattern NOT_RUN =
      Pattern.compile("(?s)(mvn|mkdir|~/opt|export |\\./geocache (gui|serve|.*--exist)).*");

  private static final Pattern COMMAND =
      Pattern.compile(
          "(?m)^(?:    |\\$ )((?:\\./geocache|mvn|mkdir|~/opt|export )(?:[^'\\n]|'[^']*')*)\\n((?:[^$`\\s].*\\n)*(?=```|\\$ ))?");

  @TempDir static Path folder;

  /** Stands in for the launcher, which would build the checkout. */
  @BeforeAll
  static void makeACheckout() throws Exception {
    Files.createSymbolicLink(folder.resolve("queries"), Cli.ROOT.resolve("queries"));
    String java =
        Cli.process(List.of()).command().stream()
            .map(word -> "'" + word + "'")
            .collect(Collectors.joining(" "));
    Files.writeString(folder.resolve("geocache"), "#!/bin/sh\nexec " + java + " \"$@\"\n");
    assertThat(folder.resolve("geocache").toFile().setExecutable(true)).isTrue();
    shell("./geocache demo");
  }

  private static String shell(String command) throws Exception {
    Path errors = folder.resolve("errors");
    Process process =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    int code = process.waitFor();
    assertThat(code).as(command + "\n" + Files.readString(errors)).isZero();
    assertThat(Files.readString(errors)).as(command).doesNotContain("warning:");
    return out.replace("\r\n", "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"README.md", "docs/getting-started.md", "docs/from-sql.md", "docs/recipes.md"})
  void theCommandsOfAPageRun(String page) throws Exception {
    int ran = 0;
    for (MatchResult found :
        COMMAND.matcher(Files.readString(Cli.ROOT.resolve(page))).results().toList()) {
      String command = found.group(1);
      if (!NOT_RUN.matcher(command).matches() && !command.startsWith("./geocache demo")) {
        String out = command.contains("localhost:8080") ? withServer(command) : shell(command);
        if (found.group(2) != null) {
          assertThat(out).as(command).isEqualTo(found.group(2));
        }
        ran++;
      }
    }
    assertThat(ran).isGreaterThan(1);
  }

  private static String withServer(String command) throws Exception {
    try (LocalBackend local =
            new LocalBackend(Warehouse.open(folder.resolve("geocache-data")), new CacheOptions());
        GeoCacheServer server = GeoCacheServer.on(local.warehouse(), local.engine()).start()) {
      return shell(command.replace("localhost:8080", server.address().toString()));
    }
  }

  private static List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Cli.ROOT.resolve("docs/from-sql.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** The header first. */
  private static List<List<String>> csv(Object... command) throws IOException {
    Cli outcome =
        Cli.ok(
            Stream.concat(
                    Stream.of(command),
                    Stream.of("--format", "csv", "--db", folder.resolve("geocache-data")))
                .toArray());
    assertThat(outcome.err()).isEmpty();
    return CSVFormat.DEFAULT.parse(new StringReader(outcome.out())).stream()
        .map(CSVRecord::toList)
        .toList();
  }

  @Test
  void eachQueryBesideSqlFindsSomething() throws IOException {
    assertThat(blocks("xquery")).hasSameSizeAs(blocks("sql")).isNotEmpty();
    for (String query : blocks("xquery")) {
      assertThat(csv("query", "-e", query))
          .as(query)
          .hasSizeGreaterThan(1)
          .doesNotContain(List.of("0"));
    }
  }

  @Test
  void eachQueryGivesWhatItsSqlGives() throws Exception {
    try (PostGis database = new PostGis()) {
      for (String layer : List.of("places", "districts", "streets", "roads", "parks")) {
        copy(layer, database);
      }
      for (int i = 0; i < blocks("sql").size(); i++) {
        List<List<String>> ours = csv("query", "-e", blocks("xquery").get(i));
        assertThat(rounded(ours.subList(1, ours.size())))
            .as(blocks("sql").get(i))
            .containsExactlyInAnyOrderElementsOf(rounded(database.rows(blocks("sql").get(i))));
      }
    }
  }

  private static void copy(String layer, PostGis database) throws IOException, SQLException {
    List<List<String>> rows = csv("export", layer);
    List<String> names =
        rows.get(0).stream().map(name -> name.equals("WKT") ? "geom" : name).toList();
    StringJoiner columns = new StringJoiner(", ");
    for (int i = 0; i < names.size(); i++) {
      columns.add(
          names.get(i)
              + (names.get(i).equals("geom")
                  ? " geometry"
                  : isNumber(rows.get(1).get(i)) ? " numeric" : " text"));
    }
    database.execute("create temporary table %s (%s, id serial)".formatted(layer, columns));
    database.forEach(
        "insert into %s values (%s?)".formatted(layer, "?, ".repeat(names.size() - 1)),
        rows.subList(1, rows.size()));
    database.execute(
        "update %1$s set geom = ST_SetSRID(geom, 32631); create index on %1$s using gist (geom); analyze %1$s"
            .formatted(layer));
  }

  private static boolean isNumber(String cell) {
    return cell.matches("-?[\\d.]+([eE][-+]?\\d+)?");
  }

  private static List<List<String>> rounded(List<List<String>> rows) {
    return rows.stream()
        .map(
            row ->
                row.stream()
                    .map(
                        cell ->
                            isNumber(cell)
                                ? new BigDecimal(cell)
                                    .round(new MathContext(8))
                                    .stripTrailingZeros()
                                    .toPlainString()
                                : cell)
                    .toList())
        .toList();
  }

  @Test
  void noExampleGetsAWarning() throws IOException {
    try (Stream<Path> files = Files.list(Cli.ROOT.resolve("queries"))) {
      for (Path file :
          files
              .filter(each -> each.toString().endsWith("xq") && !each.endsWith("analysis.gxq"))
              .toList()) {
        assertThat(Cli.ok("query", file, "--db", folder.resolve("geocache-data")).err())
            .as(file.toString())
            .isEmpty();
      }
    }
  }

  @Test
  void everyLinkLeadsToAPageAndAHeading() throws IOException {
    try (Stream<Path> docs = Files.list(Cli.ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(Stream.of(Cli.ROOT.resolve("README.md")), docs.filter(Files::isRegularFile))
              .toList()) {
        for (MatchResult link :
            Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)")
                .matcher(Files.readString(page))
                .results()
                .toList()) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertThat(target).as(page.toString()).exists();
          if (link.group(2) != null) {
            assertThat(
                    Files.readAllLines(target).stream()
                        .filter(line -> line.startsWith("#"))
                        .map(
                            line ->
                                line.replaceAll("^#+ |[^\\w -]", "")
                                    .replace(' ', '-')
                                    .toLowerCase(Locale.ROOT)))
                .as(page + " links to " + target)
                .contains(link.group(2));
          }
        }
      }
    }
  }
}
