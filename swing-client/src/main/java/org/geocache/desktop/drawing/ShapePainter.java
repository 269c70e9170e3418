package org.geocache.desktop.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.geocache.desktop.widget.ThemeColour;
import org.jspecify.annotations.Nullable;

/**
 * Paints marks in one colour.
 *
 * <p>A dot is rasterised once and then stamped, which is several times faster than filling and
 * stroking a circle for every point.
 */
final class ShapePainter {
  /** How much a painter stands out. Widths and radii are in unscaled pixels. */
  enum Weight {
    /** Areas that tile the map, whose fill would only dull everything else. */
    COVERAGE(0.05, 0.8f, 1.1f, 2.4),
    BACKDROP(0.36, 0.7f, 1.1f, 2.4),
    ANSWER(0.36, 1.1f, 2f, 4.4),
    SELECTION(0.3, 2.2f, 3f, 6.2);

    private final double fill;
    private final float edge;
    private final float line;
    private final double radius;

    Weight(double fill, float edge, float line, double radius) {
      this.fill = fill;
      this.edge = edge;
      this.line = line;
      this.radius = radius;
    }
  }

  private final Color color;
  private final Color fill;
  private final Stroke edge;
  private final Stroke line;
  private final @Nullable Stroke glow;
  private final double density;
  private final BufferedImage dot;

  /**
   * Makes a painter for a picture with {@code density} device pixels to a pixel.
   *
   * @param size the factor on all widths: the interface's scale, lessened on a crowded map
   */
  ShapePainter(Color color, Color rim, Weight weight, double size, double density) {
    this.color = color;
    this.density = density;
    fill = ThemeColour.fade(color, weight.fill);
    edge = stroke(weight.edge * size);
    line = stroke(weight.line * size);
    glow = weight == Weight.SELECTION ? stroke(11 * size) : null;
    double radius = weight.radius * size * density;
    double outer = radius * 1.28;
    int side = 2 * (int) Math.ceil(outer) + 1;
    dot = new BufferedImage(side, side, BufferedImage.TYPE_INT_ARGB_PRE);
    Graphics2D g = dot.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setColor(ThemeColour.fade(rim, 0.85));
    g.fill(new Ellipse2D.Double(side / 2.0 - outer, side / 2.0 - outer, 2 * outer, 2 * outer));
    g.setColor(color);
    g.fill(new Ellipse2D.Double(side / 2.0 - radius, side / 2.0 - radius, 2 * radius, 2 * radius));
    g.dispose();
  }

  private static Stroke stroke(double width) {
    return new BasicStroke(
        (float) width,
        BasicStroke.CAP_ROUND,
        width > 2 ? BasicStroke.JOIN_ROUND : BasicStroke.JOIN_BEVEL);
  }

  void paint(Graphics2D g, MapShape mark, Viewport view) {
    double pixels =
        Math.max(mark.bounds.getWidth() * view.stretch(), mark.bounds.getHeight())
            / view.resolution();
    if (mark.kind == MapShape.Kind.POINT) {
      mark.parts.forEach(xy -> stamp(g, view.screenX(xy[0]), view.screenY(xy[1])));
    } else if (pixels < 1) {
      g.setColor(color);
      double x = view.screenX(mark.bounds.getMinX());
      double y = view.screenY(mark.bounds.getMaxY());
      g.fill(new Rectangle2D.Double(x, y, 1.3, 1.3));
    } else {
      Path2D outline = mark.outline(view);
      if (mark.kind == MapShape.Kind.AREA) {
        g.setColor(fill);
        g.fill(outline);
      }
      if (glow != null && mark.kind == MapShape.Kind.LINE) {
        g.setColor(fill);
        g.setStroke(glow);
        g.draw(outline);
      }
      g.setColor(color);
      g.setStroke(mark.kind == MapShape.Kind.AREA ? edge : line);
      g.draw(outline);
    }
  }

  private void stamp(Graphics2D g, double x, double y) {
    int half = dot.getWidth() / 2;
    AffineTransform place = AffineTransform.getScaleInstance(1 / density, 1 / density);
    place.translate(Math.floor(x * density) - half, Math.floor(y * density) - half);
    g.drawImage(dot, place, null);
  }
}
