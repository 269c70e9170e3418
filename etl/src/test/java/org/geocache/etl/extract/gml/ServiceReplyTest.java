package org.geocache.etl.extract.gml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geocache.etl.LoadFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceReplyTest extends LoadFixture {
  private static final String MEMBER =
      "<member><F><gml:Point srsName='EPSG:3067'><gml:pos>400000 7000000</gml:pos></gml:Point></F></member>";
  private static final String REPORT =
      "<o:ExceptionReport xmlns:o='http://www.opengis.net/ows/1.1'><o:Exception exceptionCode='Failed'>"
          + "<o:ExceptionText>pool &lt;main&gt; is dry</o:ExceptionText></o:Exception></o:ExceptionReport>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          error report: pool <main> is dry (Failed) | !
          cut its reply short: pool <main> is dry (Failed) | <c>@<truncatedResponse>!</truncatedResponse></c>
          cut its reply short: pool <main> is dry | <c>@<member><F><n>12!
          cut its reply short: pool <main> is dry | <c>@<member><F id='12<?xml version='1.0'?>!
          cut its reply short: pool <main> is dry | <c>@</c><?xml version='1.0'?>!
          cut its reply short | <c>@<truncatedResponse/></c>
          error report: no such layer (7) | <ServiceExceptionReport><ServiceException code='7'><![CDATA[no such layer]]></ServiceException></ServiceExceptionReport>
          error report: Server busy | <s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body><s:Fault><faultstring>Server busy</faultstring></s:Fault></s:Body></s:Envelope>
          error report: AccessDenied Expired | <Error><Code>AccessDenied</Code><Message>Expired</Message></Error>
          which says: 502 Bad Gateway | <html><head><style>p {}</style><title>502 Bad Gateway</title></head><hr></html>
          which says: Log in | <!doctype html><html lang=en><body>Log in
          it says: Too many requests | Too many requests
          capabilities | <WFS_Capabilities><FeatureTypeList/></WFS_Capabilities>
          counts 80 features and holds none | <FeatureCollection numberMatched='80' numberReturned='0'/>
          """)
  void aFailedReplyIsRefusedInItsOwnWordsAndReplacesNothing(String words, String reply)
      throws IOException {
    load(file("good.gml", "<c>" + MEMBER + "</c>"));
    String text = reply.replace("@", MEMBER.repeat(3000)).replaceFirst("(?<!<)!", REPORT);
    refusal(file("reply.gml", text), "skip-bad").startsWith("reply.gml: ").contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          numberMatched='900' numberReturned='2' | this is one page of many: it has 2 of the service's 900 features
          numberMatched='unknown' next='n' | this is one page of many: the service has more features
          numberOfFeatures='5' | the reply says that it holds 5 features, but holds 2
          numberMatched='2' numberReturned='2' next='n' |
          numberMatched='unknown' numberReturned='0' |
          """)
  void onePageOfManyIsCalledSo(String attributes, String warning) throws IOException {
    assertThat(
            load(file("a.gml", "<c " + GML + " " + attributes + ">" + MEMBER + MEMBER + "</c>"))
                .warnings())
        .filteredOn(line -> !line.startsWith("feature types"))
        .containsExactly(warning == null ? new String[0] : new String[] {warning});
  }

  @Test
  void allThePagesTogetherAreWhole() throws IOException {
    Path pages = Files.createDirectory(folder.resolve("pages"));
    String page = "<c " + GML + " numberMatched='3' numberReturned='1' next='n'>" + MEMBER + "</c>";
    Files.writeString(pages.resolve("1.gml"), page);
    Files.writeString(pages.resolve("2.gml"), page);
    assertThat(load(pages).warnings()).anyMatch(line -> line.startsWith("2.gml: this is one page"));
    Files.writeString(pages.resolve("3.gml"), page);
    assertThat(load(pages).warnings()).containsExactly("feature types: 3 F");
    assertThat(gml()).doesNotContain("numberReturned");
  }
}
