package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.geocache.answer.OutputFormat;
import org.geocache.soap.Format;
import org.junit.jupiter.api.Test;

/** The contract depends on no other module, so it spells the formats out. It must have them all. */
class FormatsTest {
  @Test
  void theContractNamesEveryOutputFormat() throws IOException {
    assertThat(Arrays.stream(Format.values()).map(format -> OutputFormat.valueOf(format.name())))
        .containsExactly(OutputFormat.values());
    assertThat(enumeration("AnswerFormat")).hasToString(Arrays.toString(OutputFormat.values()));
    assertThat(enumeration("ExportFormat")).hasToString(OutputFormat.ofFeatures().toString());
  }

  private static List<String> enumeration(String type) throws IOException {
    try (InputStream in = Format.class.getResourceAsStream("geocache.xsd")) {
      String schema = new String(in.readAllBytes(), UTF_8);
      int start = schema.indexOf("<xs:simpleType name=\"" + type + "\"");
      return Pattern.compile("enumeration value=\"(\\w+)\"")
          .matcher(schema.substring(start, schema.indexOf("</xs:simpleType>", start)))
          .results()
          .map(value -> value.group(1))
          .toList();
    }
  }
}
