package org.geocache.cli.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.geocache.GeoCacheException;
import org.junit.jupiter.api.Test;

class QuerySourceTest {
  @Test
  void aFailureIsShownAtTheFilesLineWithACaretThatKeepsTabs() {
    assertThat(located("for $a in 1\n\treturn $b", 2, 9))
        .isEqualTo("q.gxq:10:9: wrong\n  10 | \treturn $b\n     | \t       ^");
  }

  @Test
  void aLongLineIsCutAroundTheCaret() {
    List<String> lines =
        located("a".repeat(5000) + "!" + "b".repeat(5000), 1, 5001).lines().toList();

    assertThat(lines.get(1)).hasSizeLessThan(120).contains("...a", "b...");
    assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).indexOf('!'));
  }

  @Test
  void aPlacePastTheEndIsTheEnd() {
    assertThat(located("1 +\n", 2, 1)).isEqualTo("q.gxq:9:4: wrong\n  9 | 1 +\n    |    ^");
  }

  @Test
  void aFailureWithoutAPlaceNamesTheQuerysFirstLine() {
    assertThat(located("1", 0, 0)).isEqualTo("q.gxq:9: wrong");
  }

  private static String located(String text, int line, int column) {
    return new QuerySource("q.gxq", 9, text)
        .locate(new GeoCacheException(GeoCacheException.Kind.QUERY, "wrong", line, column, null))
        .getMessage();
  }
}
