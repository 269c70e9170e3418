package org.geocache.desktop.editor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SpanTest {
  private static String marked(String text, int line, int column) {
    Span span = Span.at(text, line, column);
    return text.substring(span.start(), span.end());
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
