package org.geocache.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.geocache.xml.XmlParser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WsdlChangesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <e name='a'/><e name='c' minOccurs='0'/><e name='b'/><annotation/> | true
          <e name='a'/><e name='b'/><e name='c'/>                            | false
          <e name='b'/><e name='a'/>                                         | false
          <e name='a' type='int'/><e name='b'/>                              | false
          <e name='a'/>                                                      | false
          """)
  void onlyAnOptionalAdditionIsCompatible(String content, boolean compatible) {
    String type = "<type><sequence>%s</sequence></type>";
    assertThat(
            WsdlChanges.breaking(
                    XmlParser.parse(type.formatted("<e name='a'/><e name='b'/>")),
                    XmlParser.parse(type.formatted(content)))
                .isEmpty())
        .isEqualTo(compatible);
  }
}
