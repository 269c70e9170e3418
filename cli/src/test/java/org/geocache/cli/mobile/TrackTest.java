package org.geocache.cli.mobile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackTest {
  private static final Track EXPECTED =
      new Track(
          List.of(
              new Track.Fix(24.5, 60.25, Instant.parse("2024-05-01T12:00:00Z")),
              new Track.Fix(-1, 2, null)),
          true);

  @TempDir Path folder;

  private Track read(String name, String text) throws IOException {
    return Track.read(Files.writeString(folder.resolve(name), text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lon,lat,time\n24.5,60.25,2024-05-01T12:00:00Z\n-1,2,",
        "\uFEFFMy trip\r\n\r\nTime;Latitude;Longitude\r\n2024-05-01 12:00;60,25;24,5\r\n;;\r\n;2;-1",
        "\"note\"\t\"lng\"\t\"lat\"\ttimestamp\n\"a\nb\"\t24.5\t60.25\t1714564800\n\t-1\t2\n",
        "lon, lat, time\n 24.5, 60.25, 2024-05-01T15:00:00+03:00\n-1, 2\n"
      })
  void readsCsvAsPeopleSaveIt(String text) throws IOException {
    assertThat(read("t.csv", text)).isEqualTo(EXPECTED);
    assertThat(Track.read(Files.writeString(folder.resolve("u.csv"), text, UTF_16)))
        .isEqualTo(EXPECTED);
  }

  @Test
  void notesInALegacyCodePageDoNoHarm() throws IOException {
    String text = "name,lon,lat,time\nCafé,24.5,60.25,2024-05-01T13:00:00+0100\n,-1,2,";
    assertThat(Track.read(Files.writeString(folder.resolve("t.csv"), text, ISO_8859_1)))
        .isEqualTo(EXPECTED);
  }

  @Test
  void readsTheTrackPointsOfGpxAndNotItsWaypoints() throws IOException {
    String gpx =
        """
        <gpx xmlns="http://www.topografix.com/GPX/1/1"><wpt lat="9" lon="9"/><trk>
          <trkseg><trkpt lat="60.25" lon="24.5"><ele>3</ele><time>2024-05-01T12:00:00Z</time>
            <extensions><time>never</time></extensions></trkpt></trkseg>
          <trkseg><trkpt lat="2" lon="-1"/></trkseg></trk></gpx>
        """;
    assertThat(read("t.GPX", gpx)).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t.csv | a,b~1,2 | t.csv: no header line names
          t.csv | x,y | t.csv: the track has no positions
          t.csv | x,y~1,2~~3,NaN | t.csv:4: y must be a number
          t.csv | x,y~1 | t.csv:2: y is missing
          t.csv | x,y~1,5,2,5 | t.csv:2: the row has more fields
          t.csv | x,y~"1,2 | a quote is not closed
          t.csv | lon,lat~60,-111 | t.csv:2: lat must be within ±90
          t.csv | x,y,time~1,2,01/02/2024 | t.csv:2: time must be seconds, or
          t.gpx | <gpx>~<trkpt lat="1"/></gpx> | t.gpx:2: lon is missing
          t.gpx | <gpx>~<trk></gpx> | t.gpx:2: malformed GPX
          """)
  void namesTheFileTheLineAndTheCause(String name, String text, String message) {
    assertThatThrownBy(() -> read(name, text.replace('~', '\n'))).hasMessageContaining(message);
  }
}
