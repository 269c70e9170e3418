package org.geocache.gxq;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.geocache.gxq.QueryFile.Entry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueryFileTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyEncodingAndLineEndGivesTheSameQueries(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        String text = mark + "'“ä”\n;;\n\n1,\n2\n".replace("\n", lineEnd);

        assertThat(QueryFile.split(read(text.getBytes(Charset.forName(charset)))))
            .containsExactly(new Entry("'“ä”", 1), new Entry("1,\n2", 4));
      }
    }
  }

  @Test
  void onlyALineOfItsOwnSeparates() {
    assertThat(QueryFile.split("';;'\n \t;; \n2 ;;\n;;;"))
        .containsExactly(new Entry("';;'", 1), new Entry("2 ;;\n;;;", 3));
  }

  @Test
  void emptyAndCommentedOutPartsAreNoQueriesButAnOpenCommentIs() {
    assertThat(QueryFile.split(";;\n(: a (: b :) c :)\n;;\n\n;;\n(: d :) 1\n;;\n(: open\n;;\n"))
        .containsExactly(new Entry("(: d :) 1", 6), new Entry("(: open", 8));
  }

  @Test
  void aLegacyCodePageIsRefusedAtItsLine() {
    assertThatThrownBy(() -> read("1\r\n;;\r\n'Ñandú'".getBytes(ISO_8859_1)))
        .hasMessage("q.gxq:3: this is not UTF-8 text; save the file as UTF-8");
  }

  private static String read(byte[] bytes) throws IOException {
    return QueryFile.read(new ByteArrayInputStream(bytes), "q.gxq");
  }
}
