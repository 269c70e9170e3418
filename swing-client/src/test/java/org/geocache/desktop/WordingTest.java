package org.geocache.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.geocache.soap.QueryReport;
import org.junit.jupiter.api.Test;

class WordingTest {
  @Test
  void aShareReadsAsNoneOrAllOnlyWhenItIs() {
    assertThat(DoubleStream.of(0, 0.001, 0.5, 0.999, 1).mapToObj(Wording::percent))
        .containsExactly("0%", "<1%", "50%", "99%", "100%");
  }

  @Test
  void quantitiesTakeAFittingUnit() {
    assertThat(LongStream.of(0, 1536, 256L << 20).mapToObj(Wording::bytes))
        .containsExactly("0 B", "1.5 KiB", "256 MiB");
    assertThat(DoubleStream.of(0.44, 12.3, 999.7).mapToObj(Wording::millis))
        .containsExactly("0.4 ms", "12 ms", "1.0 s");
    assertThat(DoubleStream.of(1, 4.9, 730, 0.025).map(MapKey::roundLength))
        .containsExactly(1.0, 2.0, 500.0, 0.02);
  }

  @Test
  void aReplayCountsHitsAndGoesOnAfterAFailure() {
    Replay replay = new Replay("w.gxq", List.of("1", "2", "3", "4", "5"));
    replay.answered(new QueryReport("disjoint", 1, 0, 9, 20, List.of()));
    replay.failed("no");
    replay.answered(new QueryReport("overlapping", 1, 0.5, 4, 10, List.of()));
    replay.answered(new QueryReport("exact", 1, 1, 0, 1, List.of()));
    assertThat(replay.summary()).isEqualTo("4 of 5 run, 25% hits, 31 ms, 1 failed");
    assertThat(replay.next().text()).isEqualTo("5");
    assertThat(replay.rewound().summary()).isEqualTo("5 queries");
  }

  @Test
  void aShapefileDroppedWithItsCompanionsIsOneSource() {
    List<Path> files =
        Stream.of("a.SHP", "a.DBF", "a.shx", "a.shp.xml", "b.xml").map(Path::of).toList();
    assertThat(Loader.sources(files)).containsExactly(Path.of("a.SHP"), Path.of("b.xml"));
  }
}
