package org.geocache.desktop.widget;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DisplayTextTest {
  @Test
  void aShareReadsAsNoneOrAllOnlyWhenItIs() {
    assertThat(DoubleStream.of(0, 0.001, 0.5, 0.999, 1).mapToObj(DisplayText::percent))
        .containsExactly("0%", "<1%", "50%", "99%", "100%");
  }

  @Test
  void quantitiesTakeAFittingUnit() {
    assertThat(LongStream.of(0, 1536, 256L << 20).mapToObj(DisplayText::bytes))
        .containsExactly("0 B", "1.5 KiB", "256 MiB");
    assertThat(DoubleStream.of(0.44, 12.3, 999.7).mapToObj(DisplayText::millis))
        .containsExactly("0.4 ms", "12 ms", "1.0 s");
  }
}
