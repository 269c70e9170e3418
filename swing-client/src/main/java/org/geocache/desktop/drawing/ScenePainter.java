package org.geocache.desktop.drawing;

import com.formdev.flatlaf.fonts.inter.FlatInterFont;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Stroke;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.geocache.desktop.widget.Theme;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Paints a scene for one view. It touches no Swing state, so any thread may use it. */
public final class ScenePainter {
  /** Past this many marks in view, dots and lines shrink so that the pattern shows. */
  private static final double UNCROWDED = 400;

  /** Past this many marks in a picture, labels would hide more than they tell. */
  private static final int MAX_LABELLED = 600;

  private final Scene scene;
  private final Theme theme;
  private final float uiScale;
  private final Viewport view;
  private final double density;
  private final Envelope visible;

  /** Prepares pictures that have {@code density} device pixels to each pixel of the view. */
  public ScenePainter(Scene scene, Viewport view, double density) {
    this.scene = scene;
    this.view = view;
    this.density = density;
    theme = scene.ground().theme();
    uiScale = scene.ground().uiScale();
    visible = view.grown((int) (10 * uiScale)).bounds();
  }

  /** The backdrop and the answer. */
  public BufferedImage ground() {
    BufferedImage image =
        new BufferedImage(
            (int) Math.ceil(view.width() * density),
            (int) Math.ceil(view.height() * density),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = graphics(image);
    g.setBackground(ThemeColour.PAPER.in(theme));
    g.clearRect(0, 0, view.width() + 1, view.height() + 1);
    for (MapLayer sheet : scene.ground().backdrop()) {
      paintSheet(g, sheet);
    }
    MapLayer answer = scene.ground().answer();
    if (answer != null) {
      paintSheet(g, answer);
    }
    g.dispose();
    return image;
  }

  /** A copy of {@code ground} with the regions, the selection and the labels on it. */
  public BufferedImage finish(BufferedImage ground) {
    BufferedImage image =
        new BufferedImage(ground.getColorModel(), ground.copyData(null), false, null);
    Graphics2D g = graphics(image);
    paintRegions(g);
    ShapePainter shapePainter =
        shapePainter(
            ThemeColour.ACCENT.in(theme),
            ShapePainter.Weight.SELECTION,
            scene.selection().cardinality());
    scene.picked().forEach(mark -> shapePainter.paint(g, mark, view));
    MapLayer answer = scene.ground().answer();
    if (answer != null) {
      paintParts(g, answer, mark -> scene.selection().get(mark.item) ? shapePainter : null);
      paintLabels(g, answer.at(view, view.width() / 2.0, view.height() / 2.0));
    }
    g.dispose();
    return image;
  }

  private Graphics2D graphics(BufferedImage image) {
    Graphics2D plain = image.createGraphics();
    Graphics2D g = Widgets.smooth(plain);
    plain.dispose();
    g.scale(density, density);
    g.clipRect(0, 0, view.width() + 1, view.height() + 1);
    return g;
  }

  private void paintSheet(Graphics2D g, MapLayer sheet) {
    int crowd = inView(sheet.whole()).size();
    Color color = sheet.color();
    if (color != null) {
      ShapePainter shapePainter =
          shapePainter(
              color,
              sheet.whole().isCoverage()
                  ? ShapePainter.Weight.COVERAGE
                  : ShapePainter.Weight.BACKDROP,
              crowd);
      paintParts(g, sheet, mark -> shapePainter);
    } else {
      ShapePainter probe =
          shapePainter(ThemeColour.PROBE.in(theme), ShapePainter.Weight.ANSWER, crowd);
      ShapePainter remainder =
          shapePainter(ThemeColour.REMAINDER.in(theme), ShapePainter.Weight.ANSWER, crowd);
      paintParts(g, sheet, mark -> mark.cached ? probe : remainder);
    }
  }

  private ShapePainter shapePainter(Color color, ShapePainter.Weight weight, int crowd) {
    double size = Math.max(0.42, Math.min(1, Math.pow(UNCROWDED / Math.max(1, crowd), 0.25)));
    return new ShapePainter(color, ThemeColour.PAPER.in(theme), weight, size * uiScale, density);
  }

  /** Paints the detail where there is one, and the whole around it. */
  private void paintParts(
      Graphics2D g, MapLayer sheet, Function<MapShape, @Nullable ShapePainter> pens) {
    Rectangle all = g.getClipBounds();
    Area rest = new Area(all);
    Drawing detail = sheet.detail();
    if (detail != null) {
      Rectangle covered = view.toScreen(detail.frame.bounds()).createIntersection(all).getBounds();
      if (!covered.isEmpty()) {
        paintWithin(g, covered, detail, pens);
        rest.subtract(new Area(covered));
      }
    }
    if (!rest.isEmpty()) {
      paintWithin(g, rest, sheet.whole(), pens);
    }
  }

  private void paintWithin(
      Graphics2D g,
      java.awt.Shape clip,
      Drawing drawing,
      Function<MapShape, @Nullable ShapePainter> pens) {
    Graphics2D clipped = (Graphics2D) g.create();
    clipped.clip(clip);
    for (MapShape mark : inView(drawing)) {
      ShapePainter shapePainter = pens.apply(mark);
      if (shapePainter != null) {
        shapePainter.paint(clipped, mark, view);
      }
    }
    clipped.dispose();
  }

  private List<MapShape> inView(Drawing drawing) {
    return drawing.marks.stream().filter(mark -> mark.bounds.intersects(visible)).toList();
  }

  private void paintRegions(Graphics2D g) {
    Color color = ThemeColour.REGION.in(theme);
    float[] dashes = {5 * uiScale, 4 * uiScale};
    Stroke dashed =
        new BasicStroke(1.2f * uiScale, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dashes, 0);
    // However many regions overlap, the map beneath them must stay readable.
    double wash = 0.07 / Math.max(2, scene.regions().size());
    for (Scene.Outline region : scene.regions()) {
      if (region.area().bounds.intersects(visible)) {
        Path2D outline = region.area().outline(view);
        if (region.chosen() || wash >= 0.01) {
          g.setColor(ThemeColour.fade(color, region.chosen() ? 0.16 : wash));
          g.fill(outline);
        }
        g.setColor(region.chosen() ? color : ThemeColour.fade(color, 0.8));
        g.setStroke(region.chosen() ? new BasicStroke(2.2f * uiScale) : dashed);
        g.draw(outline);
      }
    }
  }

  /** Labels each item once, points first, and leaves out a label that would cover another. */
  private void paintLabels(Graphics2D g, Drawing drawing) {
    List<MapShape> marks = inView(drawing);
    if (scene.labels().isEmpty() || marks.size() > MAX_LABELLED) {
      return;
    }
    Font font = new Font(FlatInterFont.FAMILY_SEMIBOLD, Font.PLAIN, 1).deriveFont(11 * uiScale);
    g.setStroke(new BasicStroke(3 * uiScale, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    List<Rectangle2D> taken = new ArrayList<>();
    BitSet labelled = new BitSet();
    for (int i = marks.size() - 1; i >= 0; i--) {
      MapShape mark = marks.get(i);
      String text = mark.item < scene.labels().size() ? scene.labels().get(mark.item) : "";
      if (text.isEmpty() || labelled.get(mark.item)) {
        continue;
      }
      TextLayout layout = new TextLayout(text, font, g.getFontRenderContext());
      Point2D at = labelCentre(mark, layout.getAdvance());
      if (at == null) {
        continue;
      }
      double left = at.getX() - layout.getAdvance() / 2;
      Rectangle2D room =
          new Rectangle2D.Double(
              left - 4 * uiScale,
              at.getY() - 9 * uiScale,
              layout.getAdvance() + 8 * uiScale,
              18 * uiScale);
      if (taken.stream().noneMatch(room::intersects)) {
        taken.add(room);
        labelled.set(mark.item);
        java.awt.Shape letters =
            layout.getOutline(AffineTransform.getTranslateInstance(left, at.getY() + 4 * uiScale));
        g.setColor(ThemeColour.fade(ThemeColour.PAPER.in(theme), 0.85));
        g.draw(letters);
        g.setColor(ThemeColour.TEXT.in(theme));
        g.fill(letters);
      }
    }
  }

  /** Above a point, halfway along a line, or inside an area that has room for the text. */
  private @Nullable Point2D labelCentre(MapShape mark, double textWidth) {
    Rectangle2D box = view.toScreen(mark.bounds);
    if (mark.kind != MapShape.Kind.POINT
        && Math.max(box.getWidth(), box.getHeight()) < 0.7 * textWidth) {
      return null;
    }
    if (mark.kind == MapShape.Kind.AREA) {
      boolean inside = mark.distance(view, box.getCenterX(), box.getCenterY()) == 0;
      return inside ? new Point2D.Double(box.getCenterX(), box.getCenterY()) : null;
    }
    double[] xy = mark.parts.get(0);
    int last = xy.length / 2 - 1;
    int before = last / 2 * 2;
    int after = (last + 1) / 2 * 2;
    return new Point2D.Double(
        view.screenX((xy[before] + xy[after]) / 2),
        view.screenY((xy[before + 1] + xy[after + 1]) / 2)
            - (mark.kind == MapShape.Kind.POINT ? 14 * uiScale : 0));
  }
}
