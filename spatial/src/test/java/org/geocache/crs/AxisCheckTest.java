package org.geocache.crs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisCheckTest {
  private static boolean warns(int code, double x, double y) {
    AxisCheck check = new AxisCheck(code);
    check.see(x, y);
    return check.fitsOnlySwapped();
  }

  @ParameterizedTest
  @CsvSource({
    "4326, 135.5, 34.5",
    "4258, 24.9, 60.2",
    "4269, -111.9, 40.7",
    "4167, -176.5, -44",
    "26912, 430000, 4500000",
    "3067, 385785, 6672271",
    "31467, 3500000, 5400000",
    "2056, 2600000, 1200000",
    "21781, 600000, 200000",
    "28992, 121000, 487000",
    "5514, -743000, -1043000"
  })
  void onlyTheSwappedPositionIsWarnedOf(int code, double x, double y) {
    assertThat(warns(code, x, y)).isFalse();
    assertThat(warns(code, y, x)).isTrue();
  }

  /** The first fits either way; the others lie far outside their zones, and fit neither way. */
  @ParameterizedTest
  @CsvSource({
    "4326, 48.2, 16.4",
    "25833, -32000, 6734000",
    "25832, 920000, 5680000",
    "54030, 0, 0"
  })
  void withoutEvidenceThereIsNoWarning(int code, double x, double y) {
    assertThat(warns(code, x, y)).isFalse();
  }

  @Test
  void aFewStraysDecideNothingAndLatePositionsCount() {
    AxisCheck sound = new AxisCheck(4326);
    AxisCheck swapped = new AxisCheck(4326);
    for (int i = 0; i < 100_000; i++) {
      sound.see(10, i == 0 ? 100 : 50);
      swapped.see(40, i < 60_000 ? -75 : -120);
    }
    assertThat(sound.fitsOnlySwapped()).isFalse();
    assertThat(swapped.fitsOnlySwapped()).isTrue();
  }
}
