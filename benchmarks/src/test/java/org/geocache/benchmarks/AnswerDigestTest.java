package org.geocache.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AnswerDigestTest {
  private static final AnswerDigest ITEMS =
      AnswerDigest.ofItems(
          """
          <Result xmlns:gml="g" k="2|7"><gml:posList>1 2 3 4</gml:posList></Result>
          <Result k="1|7"/>
          """);

  @Test
  void twinsAgreeInAnyOrder() {
    assertThat(
            AnswerDigest.ofRows(
                "1|7\n2|7\tx\t<gml:posList srsDimension=\"2\">1 2 3 4</gml:posList>\n"))
        .isEqualTo(ITEMS);
    assertThat(AnswerDigest.ofRows("5\n3\n")).isEqualTo(AnswerDigest.ofItems("3\n5\n"));
  }

  @Test
  void anotherKeyARepeatedRowOrAMissingVertexDiffers() {
    String line = "2|7\t<gml:posList>1 2 3 4</gml:posList>\n";

    assertThat(AnswerDigest.ofRows("1|8\n" + line)).isNotEqualTo(ITEMS);
    assertThat(AnswerDigest.ofRows("1|7\n1|7\n" + line)).isNotEqualTo(ITEMS);
    assertThat(AnswerDigest.ofRows("1|7\n" + line.replace(" 3 4", ""))).isNotEqualTo(ITEMS);
  }
}
