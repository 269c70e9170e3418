package org.geocache.gml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
  private static double parse(String text) {
    return Decimals.parse(text, 0, text.length(), '.');
  }

  @Test
  void parsesAsTheJdkDoesEvenBesideTheMiddleOfTwoDoubles() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      double value = (random.nextDouble() - 0.5) * Math.pow(10, random.nextInt(20) - 2);
      BigDecimal middle = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      String text = middle.round(new MathContext(1 + random.nextInt(20))).toPlainString();
      assertEquals(Double.parseDouble(text), parse(text), text);
    }
  }

  @Test
  void everyDoubleReadsBackAsItself() {
    Random random = new Random(2);
    for (int i = 0; i < 100_000; i++) {
      double value =
          i % 2 == 0
              ? Double.longBitsToDouble(random.nextLong())
              : random.nextInt() / Math.pow(10, random.nextInt(12));
      if (Double.isFinite(value)) {
        assertEquals(value, parse(Decimals.format(value)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1e7,10000000", "0.0005,0.0005", "-0.0,-0", "12345678.123456789,12345678.12345679"})
  void ordinaryCoordinatesHaveNoExponent(double value, String text) {
    assertThat(Decimals.format(value)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", ".", "1e", "1d", "0x10", "NaN", "INF", "1e999", "1.2.3", "1 "})
  void refusesWhatIsNoFiniteDecimal(String text) {
    assertThat(parse(text)).isNaN();
  }
}
