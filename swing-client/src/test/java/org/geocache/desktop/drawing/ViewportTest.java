package org.geocache.desktop.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.geocache.desktop.Samples;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class ViewportTest {
  @Test
  void thePlaceUnderThePointerStaysThroughAWholeZoom() {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      Viewport from =
          new Viewport(
              1e6 * random.nextGaussian(),
              1e6 * random.nextGaussian(),
              Math.exp(random.nextGaussian() * 2),
              0.3 + random.nextDouble() * 0.7,
              801,
              600);
      int x = random.nextInt(801);
      int y = random.nextInt(600);
      Viewport to = from.zoomed(Math.exp(random.nextGaussian()), x, y);
      Viewport between = from.towards(to, random.nextDouble());
      assertThat(between.screenX(from.worldX(x))).isCloseTo(x, within(1e-3));
      assertThat(between.screenY(from.worldY(y))).isCloseTo(y, within(1e-3));
    }
  }

  @Test
  void draggingRightAndDownShowsWhatLiesWestAndNorth() {
    assertThat(Samples.VIEW.panned(30, 10).bounds()).isEqualTo(new Envelope(970, 1170, 4910, 5010));
  }

  @Test
  void aFittedBoxIsAllInViewAndNearlyFillsOneDirection() {
    Envelope box = new Envelope(24.9, 25.0, 60.15, 60.17);
    Viewport view = Samples.VIEW.stretched(0.5).fitted(box);
    assertThat(view.bounds().covers(box)).isTrue();
    assertThat(view.toScreen(box).getWidth()).isBetween(170.0, 200.0);
  }

  @Test
  void aPointIsCentredAtThePresentScale() {
    assertThat(Samples.VIEW.fitted(new Envelope(7, 7, 9, 9)))
        .isEqualTo(new Viewport(7, 9, 1, 1, 200, 100));
  }

  @Test
  void endlessZoomingKeepsPixelsApart() {
    Viewport view = Samples.VIEW;
    for (int i = 0; i < 2000; i++) {
      view = view.zoomed(2, 10, 10);
    }
    assertThat(view.worldX(11)).isGreaterThan(view.worldX(10));
  }
}
