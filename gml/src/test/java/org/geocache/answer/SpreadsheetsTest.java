package org.geocache.answer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+1",
        "+cmd|x",
        "-2+3",
        "@SUM(A1)",
        " =1",
        "\t=1",
        "\r\n=1",
        "＝1",
        "-1e5+x",
        "+358 40 123"
      })
  void aFormulaGetsAnApostrophe(String cell) {
    assertThat(Spreadsheets.guarded(cell)).isEqualTo("'" + cell);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-4.5", "+5", "-1E-7", "-.5", "-4,5", "-INF", "-", "", "a=b", "'=1"})
  void numbersAndOtherTextStay(String cell) {
    assertThat(Spreadsheets.guarded(cell)).isEqualTo(cell);
  }
}
