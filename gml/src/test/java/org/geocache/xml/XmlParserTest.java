package org.geocache.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.geocache.GeoCacheException;
import org.junit.jupiter.api.Test;

class XmlParserTest {
  @Test
  void keepsNamespacesCommentsAndWhitespace() {
    String xml = "<!--a--><p:r xmlns:p=\"urn:p\" xmlns:q=\"urn:q\" q:x=\"1\"> <?t d?><e/></p:r>";
    XmlWriter out = new XmlWriter();
    XmlParser.document(xml).forEach(out::node);
    assertThat(out.take()).isEqualTo(xml);
  }

  @Test
  void adjacentTextIsOneNodeAndNeverEmpty() {
    assertThat(XmlParser.parse("<r>a<![CDATA[<]]>&amp;</r>").content())
        .containsExactly(new Node.Text("a<&"));
    assertThat(XmlParser.parse("<r><![CDATA[]]></r>").content()).isEmpty();
  }

  @Test
  void bytesAreDecodedByTheirMarkOrDeclaration() {
    for (byte[] xml :
        List.of(
            "<r>é</r>".getBytes(UTF_8),
            "\uFEFF<r>é</r>".getBytes(UTF_8),
            "<r>é</r>".getBytes(UTF_16),
            "<?xml version='1.0' encoding='latin1'?><r>é</r>".getBytes(ISO_8859_1))) {
      assertThat(XmlParser.parse(xml).text()).isEqualTo("é");
    }
  }

  @Test
  void aDtdIsRefused() {
    assertThatThrownBy(() -> XmlParser.parse("<!DOCTYPE r [<!ENTITY e 'x'>]><r>&e;</r>"))
        .isInstanceOf(GeoCacheException.class)
        .hasMessage("line 1, column 1: malformed XML: a DTD is not allowed");
  }

  @Test
  void malformedXmlNamesItsPlace() {
    assertThatThrownBy(() -> XmlParser.parse("<r>\n<a></b></r>"))
        .hasMessageStartingWith("line 2, column ")
        .hasMessageContaining("</b>");
    for (String xml : List.of("", "<r>", "<r/><r/>", "<p:r/>", "<r>&e;</r>")) {
      assertThatThrownBy(() -> XmlParser.parse(xml)).isInstanceOf(GeoCacheException.class);
    }
  }

  @Test
  void nestingPastTheLimitIsRefused() {
    assertThatThrownBy(() -> XmlParser.parse("<e>".repeat(XmlParser.MAX_DEPTH + 1)))
        .hasMessageContaining("nest more than 1000 deep");
  }
}
