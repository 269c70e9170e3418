package org.geocache.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeLayerTest {
  @TempDir Path folder;

  @Test
  void groupsComeAsTheyFirstAppearAndTiesKeepTheirOrder() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("streets.gml"),
            """
            <streets>
            <Object fid="1"><name>Yew</name><gml:posList>0 0 3 4</gml:posList></Object>
            <Object fid="2"><name>Ash</name><gml:posList>0 0 0 5</gml:posList></Object>
            <Object fid="3"><name>Yew</name><gml:posList>0 0 3 4 3 6.5</gml:posList></Object>
            </streets>
            """);

    assertThat(WholeLayer.STREETS.questions(source))
        .extracting(WholeLayer.Question::checksum)
        .containsExactly(crc("Yew|2|7\nAsh|1|5\n"), crc("3\n1\n2\n"), crc("3\n1\n2\n"));
  }

  private static long crc(String answer) {
    CRC32 checksum = new CRC32();
    checksum.update(answer.getBytes(UTF_8));
    return checksum.getValue();
  }
}
