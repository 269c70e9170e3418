package org.geocache.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.MatchResult;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class QueryTextTest {
  private static String marked(String text, int line, int column) {
    Span span = Span.at(text, line, column);
    return text.substring(span.start(), span.end());
  }

  @Test
  void aBoxIsRoundedOutwardAndHasNoExponent() {
    assertThat(QueryText.box(new Envelope(-0.00012, 1.2e7, 4.51, 4.59), 1))
        .isEqualTo("geo:box(-0.1, 4.5, 12000000, 4.6)");
  }

  @Test
  void aWindowOnALayerInAnotherCrsTransformsTheFeatures() {
    assertThat(QueryText.window(Samples.RIVERS, "EPSG:26912", "BOX"))
        .contains("geo:transform($f, \"EPSG:26912\")");
    assertThat(QueryText.window(Samples.TOWNS, "EPSG:26912", "BOX")).doesNotContain("transform");
  }

  @Test
  void onlyALoneBoxOfNumbersIsMoved() {
    String box = "geo:box(-1, 2.5,\n 3e2, 4)";
    assertThat(QueryText.onlyBox("f(" + box + ")").map(MatchResult::group)).contains(box);
    assertThat(QueryText.onlyBox(box + box)).isEmpty();
    assertThat(QueryText.onlyBox("geo:box($x, 2, 3, 4)")).isEmpty();
  }

  @Test
  void anErrorMarksTheWordAtItsPlace() {
    String query = "for $t in (1, 2)\n  where geo:nope($t)\nreturn\n";
    assertThat(marked(query, 2, 9)).isEqualTo("geo:nope");
    assertThat(marked(query, 2, 12)).isEqualTo("geo:nope");
    assertThat(marked(query, 2, 0)).isEqualTo("where geo:nope($t)");
  }

  @Test
  void anErrorPastTheEndMarksTheLastWord() {
    assertThat(marked("for $t in 1\nreturn\n", 9, 40)).isEqualTo("return");
    assertThat(marked("", 1, 1)).isEmpty();
  }
}
