package org.geocache.desktop.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.MatchResult;
import org.geocache.desktop.Samples;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class QueryTextTest {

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
}
