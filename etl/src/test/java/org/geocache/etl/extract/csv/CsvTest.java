package org.geocache.etl.extract.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geocache.etl.LoadFixture;
import org.geocache.etl.extract.GeometryBuilder;
import org.geocache.etl.job.LoadReport;
import org.geocache.etl.job.Reject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest extends LoadFixture {
  private static final String CLEAN = "name,size,lon,lat\nTöölö,1.5,24.92,60.18\n";

  private void assertClean() throws IOException {
    assertThat(table()).containsExactly("WKT,name,size", "POINT (24.92 60.18),Töölö,1.5");
  }

  private Path encoded(String text, String charset) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text, Charset.forName(charset));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\uFEFFname,size,LON,Lat\r\n\r\nTöölö,1.5,24.92,60.18\r\n,,,\r\n",
        "name;size;Longitude;Latitude\rTöölö;1,5;24,92;60,18",
        "sep=;\nname;size;lon;lat;\nTöölö;1.5;24.92;60.18;\n",
        "Places, by lon and lat\n\nname\tsize\tlon\tlat\nTöölö\t1.5\t24.92\t60.18\n",
        "name, size, lon, lat\n\"Töölö\", \"1,5\", \"24,92\", \"60,18\"\n",
        "name|size|x|y\nTöölö|1.5|24.92|60.18\n",
        "name;place;size\nTöölö;POINT(24.92 60.18);1,5\n",
        "geom,name,size\n0101000000EC51B81E85EB3840D7A3703D0A174E40,Töölö,1.5\n"
      })
  void filesAsPeopleSaveThemGiveTheCleanResult(String text) throws IOException {
    load(file("a.CSV", text));
    assertClean();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32", "windows-1252"})
  void theEncodingIsFoundAndAGuessIsReported(String charset) throws IOException {
    LoadReport report = load(encoded(CLEAN, charset));
    assertClean();
    assertThat(report.warnings()).hasSize(charset.startsWith("windows") ? 1 : 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"IBM850", "x-MacRoman"})
  void anotherCodePageIsNotTakenForWestern(String charset) throws IOException {
    Path file = encoded(CLEAN.replace("name", "näme"), charset);
    refusal(file).contains("line 1", "--encoding");
    load(file, "encoding=" + charset, "rename=näme=name");
    assertClean();
  }

  @Test
  void aCommaThatMayMarkThousandsNeedsTheOption() throws IOException {
    Path file = file("a.csv", "x;y\n385,123;672,456\n");
    refusal(file).contains("--decimal");
    load(file, "decimal=.");
    assertThat(shapes("t").get(0)).hasToString("POINT (385123 672456)");
    load(file("a.csv", "x;y\n385 123,5;6.672.456,25\n"));
    assertThat(shapes("t").get(0)).hasToString("POINT (385123.5 6672456.25)");
  }

  @Test
  void onlyColumnsThatAreSurelyNumbersLoseTheirCommas() throws IOException {
    LoadReport report =
        load(file("a.csv", "Title\nsum,list,x,y\n\"1,234.5\",\"1,2\",0.5,0\n7,\"1,2,3\",0,0\n"));
    assertThat(gml()).contains("<sum>1234.5</sum><list>1,2</list>");
    assertThat(report.warnings()).contains("1 line above the header left out");
  }

  @Test
  void aBadRowNamesItsLineOrIsSetAside() throws IOException {
    Path file = file("a.csv", "n,lon,lat\n\"two\nlines\",1,2\nb,east,2\nc,1\nd,1,200\ne,,\n");
    refusal(file).startsWith("a.csv: line 4: lon is \"east\", not a number");
    LoadReport report = load(file, "skip-bad");
    assertThat(report.stored()).isEqualTo(2);
    assertThat(rejects).extracting(Reject::place).containsExactly("line 4", "line 5", "line 6");
    assertThat(rejects.get(0).record()).isEqualTo("n=b; lon=east; lat=2");
    refusal(file("a.csv", "n,lon,lat\na,1,2\n\"b,1,2\n")).contains("line 3", "quote");
  }

  @Test
  void aMeasureIsNeverTakenForAHeight() throws IOException {
    assertThat(load(file("a.csv", "WKT,n\nPOINT M (1 2 9),a\n")).warnings())
        .contains(GeometryBuilder.MEASURES_DROPPED);
    assertThat(table()).endsWith("POINT (1 2),a");
  }

  @Test
  void columnsCanBeNamedAndAreNeverGuessedFromNumbers() throws IOException {
    Path file = file("a.csv", "a,b,h\n1,2,3\n");
    refusal(file).contains("\"a\", \"b\", \"h\"", "--x and --y");
    load(file, "x=B", "y=a", "z=h");
    assertThat(table()).endsWith("POINT Z (2 1 3),");
    load(file, "no-geometry");
    assertThat(table()).containsExactly("a,b,h", "1,2,3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.234.567;24,5", "1,234,567;24.5", "1 234 567;24,5", "1'234'567;24.5"})
  void marksOfThousandsAreTakenOut(String cells) throws IOException {
    load(file("a.csv", "size;lon;lat\n" + cells + ";60\n"));
    assertThat(table()).containsExactly("WKT,size", "POINT (24.5 60),1234567");
  }
}
