package org.geocache.desktop.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geocache.desktop.Samples;
import org.geocache.desktop.widget.Theme;
import org.geocache.desktop.widget.ThemeColour;
import org.junit.jupiter.api.Test;

class DrawingTest {
  private final Drawing drawing =
      Samples.drawing(
          """
          <circle class="point" data-item="4" cx="50" cy="83" r="3"/>
          <path class="area probe" data-item="2" d="M10 10L30 10 30 30 10 30Z"/>
          <path class="area" data-item="1" d="M0 0L150 0 150 100 0 100ZM100 20L140 20 140 60 100 60Z"/>
          <path class="line" data-item="3" d="M0 80L190 80"/>""");

  private int itemAt(int x, int y) {
    MapShape mark = drawing.pick(Samples.VIEW, x, y, 5);
    return mark == null ? 0 : mark.item + 1;
  }

  @Test
  void aClickPrefersAPointThenALineThenTheSmallestArea() {
    assertThat(
            List.of(itemAt(50, 80), itemAt(70, 77), itemAt(20, 20), itemAt(32, 20), itemAt(60, 40)))
        .containsExactly(4, 3, 2, 1, 1);
  }

  @Test
  void aHoleAndTheOutsideHitNothing() {
    assertThat(List.of(itemAt(120, 40), itemAt(180, 20))).containsExactly(0, 0);
  }

  @Test
  void theProbeAndTheRemainderArePaintedInTheirColoursInBothThemes() {
    Drawing dots =
        Samples.drawing(
            """
            <circle class="point probe" data-item="1" cx="20" cy="20"/>
            <circle class="point remainder" data-item="2" cx="60" cy="20"/>
            <circle class="point remainder" data-item="3" cx="100" cy="20"/>""");
    BitSet third = BitSet.valueOf(new long[] {4});
    for (Theme theme : Theme.values()) {
      BufferedImage image = paint(theme, new MapLayer(dots, null, null), third, 2);
      assertThat(IntStream.of(40, 120, 200, 300).map(x -> image.getRGB(x, 40)))
          .containsExactlyElementsOf(
              Stream.of(
                      ThemeColour.PROBE,
                      ThemeColour.REMAINDER,
                      ThemeColour.ACCENT,
                      ThemeColour.PAPER)
                  .map(themeColour -> themeColour.in(theme).getRGB())
                  .toList());
    }
  }

  @Test
  void theDetailReplacesTheWholeOnlyWhereItReaches() {
    Drawing whole =
        Samples.drawing(
            "<circle data-item='1' cx='20' cy='50'/><circle data-item='2' cx='150' cy='50'/>");
    Viewport leftHalf = new Viewport(1050, 4950, 0.25, 1, 400, 400);
    MapShape moved =
        new MapShape(MapShape.Kind.POINT, 0, false, List.of(new double[] {1040, 4950}));
    MapLayer sheet = new MapLayer(whole, new Drawing(List.of(moved), leftHalf, null), null);
    BufferedImage image = paint(Theme.LIGHT, sheet, new BitSet(), 1);
    int themeColour = ThemeColour.REMAINDER.in(Theme.LIGHT).getRGB();
    assertThat(IntStream.of(20, 40, 150).mapToObj(x -> image.getRGB(x, 50) == themeColour))
        .containsExactly(false, true, true);
  }

  @Test
  void aSheetNeedsDetailWhenZoomedInOrOnADenseScreen() {
    MapLayer sheet = new MapLayer(drawing, null, null);
    Viewport close = Samples.VIEW.zoomed(4, 100, 50);
    assertThat(sheet.blurredIn(Samples.VIEW, 1)).isFalse();
    assertThat(sheet.blurredIn(Samples.VIEW, 2)).isTrue();
    assertThat(sheet.blurredIn(close, 1)).isTrue();
    MapLayer sharpened = new MapLayer(drawing, new Drawing(List.of(), close.grown(20), null), null);
    assertThat(sharpened.blurredIn(close.panned(15, 0), 1)).isFalse();
    assertThat(sharpened.blurredIn(close.panned(25, 0), 1)).isTrue();
  }

  private static BufferedImage paint(
      Theme theme, MapLayer answer, BitSet selection, double density) {
    Scene scene =
        new Scene(
            new Scene.Ground(theme, 1, List.of(), answer),
            selection,
            List.of(),
            List.of(),
            List.of());
    ScenePainter painter = new ScenePainter(scene, Samples.VIEW, density);
    return painter.finish(painter.ground());
  }
}
