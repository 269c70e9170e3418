package org.geocache.warehouse.exist;

import static org.assertj.core.api.Assertions.assertThat;

import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** eXist runs on its own Saxon, while the application has a current one. */
class IsolationTest extends PlainWarehouse {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          matches('Ärla', '^ä\\p{Ll}+$', 'i'), matches('a', '\\p{IsGreek}') → true|false
          replace('a1b22', '(\\d+)', '[$1]') → a[1]b[22]
          tokenize('a, b,c', ',\\s*') → a|b|c
          analyze-string('a1', '(\\d)')/*/local-name() → non-match|match
          format-number(1234.5, '#,##0.00'), format-integer(4, 'I') → 1,234.50|IV
          format-date(xs:date('2020-03-01'), '[MNn] [D1o]') → March 1st
          1e21, xs:float(0.1), xs:dayTimeDuration('PT1.5S') → 1.0E21|0.1|PT1.5S
          serialize(<a>{doc('points.xml')//Object[2]/N}</a>) → <a><N>1</N></a>
          parse-xml('<a>b</a>')/a/string() → b
          """)
  void functionsThatNeedSaxonWork(String query, String items) {
    assertThat(String.join("|", ask(query))).isEqualTo(items);
  }

  @Test
  void theApplicationKeepsItsOwnSaxon() throws SaxonApiException {
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    assertThat(ask("matches('a', 'A', 'i')")).containsExactly("true");
    assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(own);
    Processor saxon = new Processor(false);
    assertThat(saxon.getSaxonProductVersion()).startsWith("12.");
    assertThat(
            saxon
                .newXPathCompiler()
                .evaluateSingle("for-each('a', upper-case#1)", null)
                .getStringValue())
        .isEqualTo("A");
  }
}
