package org.geocache.desktop.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class LegendTest {
  @Test
  void aScaleBarHasARoundLength() {
    assertThat(DoubleStream.of(1, 4.9, 730, 0.025).map(Legend::roundLength))
        .containsExactly(1.0, 2.0, 500.0, 0.02);
  }
}
