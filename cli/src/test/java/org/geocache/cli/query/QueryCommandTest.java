package org.geocache.cli.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.geocache.cli.Cli;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that read, on the paper's two documents. */
class QueryCommandTest {
  private static final Path PAPER = Cli.ROOT.resolve("queries/paper");
  private static final String OBJECTS = "doc('Feature1.xml')/Feature1/Object";

  @TempDir static Path db;
  @TempDir Path folder;

  @BeforeAll
  static void load() {
    Cli.ok("load", PAPER.resolve("Feature1.xml"), PAPER.resolve("Feature2.xml"), "--db", db);
  }

  @Test
  void thePapersSecondQueryIsAnsweredFromItsFirst() {
    Cli both = query(PAPER.resolve("R1.xq"), PAPER.resolve("R2.xq"), "--explain");

    assertThat(both.lines()).hasSize(2);
    assertThat(both.lines().get(0)).contains("<T1>a</T1><T3>c</T3>", "<N2>j</N2>");
    assertThat(both.lines().get(1)).contains("<T1>a</T1><gml:coordinates", "6,11 15,13");
    assertThat(both.err()).containsPattern("R2.xq: 1 item .* containing, .* 0 warehouse reads");
    assertThat(query(PAPER.resolve("R1.xq"), PAPER.resolve("R2.xq"), "--plain").out())
        .isEqualTo(both.out());
  }

  @Test
  void aPngHasEveryShapeOfALargeAnswer() throws IOException {
    Path map = folder.resolve("map.png");
    String cells = "for $x in 0 to 59, $y in 0 to 59 return geo:box($x, $y, $x + 1, $y + 1)";

    assertThat(query("-e", cells, "-o", map).code()).isZero();

    BufferedImage image = ImageIO.read(map.toFile());
    assertThat(image.getRGB(image.getWidth() / 2, image.getHeight() / 3))
        .isNotEqualTo(image.getRGB(2, image.getHeight() / 3));
  }

  @Test
  void anAnswerIsAllThatIsPrinted() {
    assertThat(Cli.withInput("1, 'ä', <a/>", "query", "-", "--db", db))
        .isEqualTo(new Cli(0, "1\nä\n<a/>\n", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--explain", "--no-cache", "--plain"})
  void variablesAreCastToTheirDeclaredTypeOrTypedByTheUser(String mode) {
    String text =
        "declare variable $a as xs:integer external; declare variable $b external;"
            + " declare variable $c external; $a + 1, $b, $c * 2";

    assertThat(
            query("-e", text, "--var", "a=41", "--var", "b=x=007", "--var", "c:=1.25", mode)
                .lines())
        .containsExactly("42", "x=007", "2.5");
  }

  @Test
  void offsetAndLimitChooseAPage() {
    assertThat(query("-e", "1 to 10", "--offset", 3, "--limit", 2).lines())
        .containsExactly("4", "5");
  }

  @Test
  void theFormatIsGivenOrFollowsTheOutputsName() {
    assertThat(query("-e", OBJECTS, "--format", "csv").lines().get(0)).contains("T1,T2,T3");
    assertThat(query("-e", OBJECTS, "--format", "GeoJSON").out()).contains("\"LineString\"");

    Path map = folder.resolve("map.svg");
    assertThat(query("-e", OBJECTS, "-o", map).out()).isEmpty();
    assertThat(map).content().contains("<svg", "<path");
  }

  @Test
  void aSyntaxErrorShowsItsPlace() throws IOException {
    Path file = Files.writeString(folder.resolve("bad.xq"), "for $a in (1, 2)\nretrun $a\n");

    Cli outcome = Cli.run("query", file, "--db", db);

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.err())
        .startsWith("geocache: " + file + ":2:")
        .contains("2 | retrun $a", "^");
  }

  @Test
  void aFailedQueryLeavesTheOutputFileAsItWas() throws IOException {
    Path file = Files.writeString(folder.resolve("answer.xml"), "before");

    assertThat(
            Cli.run("query", "-e", "(1 to 9000) ! (1 idiv (9000 - .))", "-o", file, "--db", db)
                .code())
        .isEqualTo(1);

    assertThat(file).hasContent("before");
    assertThat(folder.toFile().list()).containsExactly("answer.xml");
  }

  @Test
  void anUnknownLayerListsThoseThatExist() {
    assertThat(Cli.run("query", "-e", "doc('nope.xml')/a/b", "--db", db).err())
        .contains("nope", "Feature1", "Feature2");
  }

  @Test
  void layersPrintsALineALayer() {
    assertThat(Cli.ok("layers", "--db", db).lines())
        .containsExactly(
            "Feature1         1  -    [12, 3, 78, 320]",
            "Feature2         1  -    [6, 11, 45896, 6831]");
    assertThat(Cli.ok("layers", "--json", "--db", db).lines().get(0))
        .startsWith("{\"name\":\"Feature1\",\"features\":1,\"crs\":null,\"extent\":[12,3,78,320],");
  }

  @Test
  void dropGoesOnAfterAnUnknownLayer() {
    Cli.ok("load", PAPER.resolve("Feature1.xml"), "--db", folder);

    Cli outcome = Cli.run("drop", "nope", "Feature1", "--db", folder);

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.err()).contains("nope", "Dropped Feature1.");
    assertThat(Cli.ok("layers", "--db", folder).out()).isEmpty();
  }

  @Test
  void aReplayGoesOnAfterAFailureAndLeavesNoFileForIt() throws IOException {
    String window = OBJECTS + "[geo:intersects(., geo:box(0, 0, 50, 50))]/T1";
    String failing = "(1 to 9000) !\n  (1 idiv (9000 - .))";
    Path workload =
        Files.writeString(folder.resolve("w.gxq"), String.join("\n;;\n", window, failing, window));
    Path answers = Files.createDirectory(folder.resolve("answers"));
    Files.writeString(answers.resolve("0002.txt"), "from an earlier run");

    Cli outcome =
        Cli.run("replay", workload, "--out", answers, "--json", "--passes", 2, "--db", db);

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(answers.toFile().list()).containsExactlyInAnyOrder("0001.txt", "0003.txt");
    assertThat(answers.resolve("0003.txt")).hasContent("<T1>a</T1>");
    assertThat(outcome.lines()).hasSize(6);
    assertThat(outcome.lines().get(1))
        .startsWith("{\"n\":2,\"pass\":1,\"match\":\"error\",\"items\":0,");
    assertThat(outcome.lines().get(3))
        .matches(
            "\\{\"n\":1,\"pass\":2,\"match\":\"exact\",\"items\":1,\"coverage\":1.0,"
                + "\"warehouseReads\":0,\"millis\":\\d+\\.\\d{3}}");
    assertThat(outcome.err())
        .containsPattern("w.gxq:[34]")
        .contains("Pass 1: 3 queries", "1 failed", "hit ratio        50.0 %")
        .contains("Pass 2: 3 queries", "hit ratio        100.0 %")
        .contains("coverage ratio", "warehouse reads", "saved by sharing", "p99");
  }

  private static Cli query(Object... args) {
    return Cli.ok(Stream.concat(Stream.of("query", "--db", db), Stream.of(args)).toArray());
  }
}
