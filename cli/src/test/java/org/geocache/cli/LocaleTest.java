package org.geocache.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Turkish has other capitals, German other decimals and messages, and Arabic other digits. */
class LocaleTest {
  private static final String QUERIES =
      """
      lower-case("IRIS"), upper-case("iris"), format-number(1234.5, "#,##0.00"),
      format-date(xs:date("2024-03-01"), "[MNn] [D]"), format-integer(3, "w")
      ;;
      parse-xml("<a>")
      """;

  @TempDir static Path folder;
  private static String inEnglish;

  @BeforeAll
  static void answerInEnglish() throws Exception {
    Path table = Files.writeString(folder.resolve("t.csv"), "x,y\n1,2\n");
    Cli.ok("load", table, "--db", folder.resolve("db"));
    Files.writeString(folder.resolve("q.gxq"), QUERIES);
    inEnglish = output("en", "US");
  }

  @ParameterizedTest
  @CsvSource({"tr, TR", "de, DE", "ar, EG"})
  void answersAndMessagesAreTheSame(String language, String country) throws Exception {
    assertThat(output(language, country))
        .isEqualTo(inEnglish)
        .contains("iris\nIRIS\n1,234.50\nMarch 1\nthree\n", "FODC0006");
  }

  private static String output(String language, String country) throws Exception {
    List<String> locale = List.of("-Duser.language=" + language, "-Duser.country=" + country);
    Process query =
        Cli.process(locale, "query", folder.resolve("q.gxq"), "--db", folder.resolve("db"))
            .redirectErrorStream(true)
            .start();
    String output = new String(query.getInputStream().readAllBytes(), UTF_8);
    assertThat(query.waitFor()).as(output).isEqualTo(1);
    return output;
  }
}
