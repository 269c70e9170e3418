package org.geocache.etl.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.geocache.etl.JobFile;
import org.geocache.etl.LoadFixture;
import org.geocache.etl.Source;
import org.geocache.etl.extract.ExtractStream;
import org.geocache.etl.job.LoadReport;
import org.geocache.etl.job.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StagingTest extends LoadFixture {
  private Path towns() throws IOException {
    return file("towns.csv", "Name,Pop,x,y\na,9,1,1\nb,10,2,2\nb,10,2,2\nb,,3,3\n");
  }

  @Test
  void aTableGetsThePapersShape() throws IOException {
    load(file("a.csv", "NAME,none,x,y\nCorinne,,0.30000000000000004,4600000\n"), "crs=EPSG:26912");
    assertThat(gml().replaceAll("</?gml:featureMember>|\n", ""))
        .endsWith(
            """
            <t xmlns:gml="http://www.opengis.net/gml"><Object fid="1"><NAME>Corinne</NAME>\
            <gml:Point srsName="EPSG:26912"><gml:pos>0.30000000000000004 4600000</gml:pos></gml:Point></Object></t>\
            <?geocache-columns 1 NAME:text none:unknown:null?>""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          where=pop > 9 | 2
          where=Pop > '9' | 0
          where=Pop != 10 | 2
          where=Pop = '' | 1
          bbox=2,2,9,9 | 3
          dedupe | 3
          dedupe-on=name | 2
          """)
  void everyRecordIsAccountedFor(String option, int stored) throws IOException {
    LoadReport report = load(towns(), option);
    assertThat(report.stored()).isEqualTo(stored);
    assertThat(report.stored() + report.filtered() + report.duplicates()).isEqualTo(4);
  }

  @Test
  void selectsAndRenamesByTheSourcesNames() throws IOException {
    load(towns(), "select=pop", "rename=Pop=people", "where=Name=a");
    assertThat(table()).containsExactly("WKT,people", "POINT (1 1),9");
    refusal(towns(), "select=Popp").contains("no field \"Popp\"", "Name, Pop");
  }

  @Test
  void whatXmlForbidsIsMappedAndReported() throws IOException {
    LoadReport report =
        load(file("a.csv", "a b,a_b,2x,,ä:,2x,x,y\n1,2,3,4,a\u0001b,6,0,0\n"), "crs=3067");
    assertThat(table())
        .containsExactly("WKT,a_b_2,a_b,_2x,field_4,ä_,_2x_2", "POINT (0 0),1,2,3,4,a\uFFFDb,6");
    assertThat(report.warnings())
        .contains("the field \"a b\" is stored as a_b_2")
        .anyMatch(warning -> warning.startsWith("line 2: ä_ has the character U+0001"));
  }

  @Test
  void anInvalidGeometryIsStoredAndReportedUnlessRepaired() throws IOException {
    Path bowTie = file("a.csv", "WKT,n\n\"POLYGON((0 0,2 2,2 0,0 2,0 0))\",1\n");
    assertThat(load(bowTie).warnings())
        .contains("line 2: invalid geometry: Self-intersection at 1 1");
    assertThat(shapes("t").get(0)).hasToString("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))");
    assertThat(load(bowTie, "repair").repaired()).isEqualTo(1);
    assertThat(shapes("t").get(0).geometry().getArea()).isEqualTo(2);
  }

  @Test
  void appendingContinuesTheFidsAndKeepsOneCrs() throws IOException {
    load(towns(), "crs=3067");
    refusal(towns(), "append", "crs=4326", "skip-bad").contains("--to-crs EPSG:3067");
    assertThat(load(towns(), "append", "crs=3067").features()).isEqualTo(8);
    assertThat(gml()).contains("<Object fid=\"8\"><Name>b</Name><gml:Point srsName=\"EPSG:3067\">");
    refusal(towns(), "to-crs=3067", "skip-bad").contains("needs --crs");
  }

  @Test
  void anExtractThatIsCutShortOrNewerLoadsNothing() throws IOException {
    byte[] extract = extract(Source.files(towns(), options()).get(0));
    Path file = folder.resolve("sent");
    for (int length = ExtractStream.MAGIC.length(); length < extract.length; length += 7) {
      refusal(Files.write(file, Arrays.copyOf(extract, length)), "skip-bad").contains("cut short");
    }
    assertThat(load(Files.write(file, extract)).source()).isEqualTo("towns.csv");
    extract[ExtractStream.MAGIC.length() + 3]++;
    refusal(Files.write(file, extract)).contains("version 3");
  }

  @Test
  void aJobFileHoldsSourcesAndOptions() throws IOException {
    JobFile job =
        JobFile.read(
            file(
                "j",
                "\uFEFF# nightly\r\nSource = a.csv\r\nwhere = a > 1\nwhere = b = 2\nrepair\n"));
    assertThat(job.sources()).containsExactly(folder.resolve("a.csv").toString());
    assertThat(job.options().settings()).containsEntry(Setting.WHERE, List.of("a > 1", "b = 2"));
    assertThat(job.options().is(Setting.REPAIR)).isTrue();
    assertThatThrownBy(() -> JobFile.read(file("j", "\nrepiar\n"))).hasMessageContaining("line 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "crs=EPSG:1",
        "bbox=3,3,1,1",
        "where=a > 1 and b < 2",
        "rename=a",
        "encoding=klingon",
        "x=a"
      })
  void aWrongOptionIsRefusedByName(String option) {
    assertThatThrownBy(options(option)::validate)
        .message()
        .containsIgnoringCase(option.split("=", 2)[0]);
  }
}
