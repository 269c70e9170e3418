package org.geocache.mobile.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.geocache.mobile.rtree.Box;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttributeFilterTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          zip = 100 | true
          zip = '100' | false
          zip = '00100' | true
          zip>=1e2 | true
          zip < 100 | false
          name = Joe's <bar> | true
          name != "x" | true
          name > 5 | false
          name != 5 | false
          absent != x | false
          """)
  void aFilterComparesNumbersAsNumbersAndAllElseAsText(String text, boolean accepted) {
    Map<String, String> fields = Map.of("zip", "00100", "name", "Joe's <bar>");
    LayerFeature feature = LayerFeature.of("a", 0, Box.point(0, 0).shape(), fields);
    assertThat(AttributeFilter.parse(text).accepts(feature)).isEqualTo(accepted);
    assertThat(AttributeFilter.parse(AttributeFilter.parse(text).toString()))
        .isEqualTo(AttributeFilter.parse(text));
  }
}
