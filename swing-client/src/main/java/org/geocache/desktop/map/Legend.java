package org.geocache.desktop.map;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import javax.swing.UIManager;
import org.geocache.desktop.drawing.Drawing;
import org.geocache.desktop.drawing.Viewport;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;
import org.geocache.gml.Epsg;
import org.geocache.gml.SrsName;
import org.jspecify.annotations.Nullable;

/** Paints the legend and the scale bar over a map, on the screen or in an exported picture. */
final class Legend {
  private static final double METRES_PER_DEGREE = 111_195;
  private static final double MERCATOR_RADIUS = 6_378_137;
  private static final int WEB_MERCATOR = 3857;
  private static final int MAX_BAR_LENGTH = 110;

  /** A line of the legend. */
  private record Entry(ThemeColour themeColour, String text) {}

  private final List<Entry> entries = new ArrayList<>();
  private final int epsg;

  /** The key of a map with an answer, if there is one, and so many cached regions. */
  Legend(@Nullable Drawing answer, int regions, @Nullable String crs) {
    epsg = SrsName.codeOf(crs);
    if (answer != null) {
      count(ThemeColour.PROBE, answer.items(mark -> mark.cached), " from the cache (probe)");
      count(
          ThemeColour.REMAINDER,
          answer.items(mark -> !mark.cached),
          " from the warehouse (remainder)");
    }
    if (regions > 0) {
      entries.add(new Entry(ThemeColour.REGION, DisplayText.count(regions, "cached region")));
    }
  }

  private void count(ThemeColour themeColour, BitSet items, String origin) {
    if (!items.isEmpty()) {
      entries.add(new Entry(themeColour, DisplayText.count(items.cardinality()) + origin));
    }
  }

  /** The greatest of 1, 2 or 5 times a power of ten that is no more than {@code most}. */
  static double roundLength(double most) {
    double power = Math.pow(10, Math.floor(Math.log10(most)));
    return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
  }

  /** Paints for a map of {@code view}. It reads the theme, so it belongs on the event thread. */
  void paint(Graphics graphics, Viewport view) {
    Graphics2D g = Widgets.smooth(graphics);
    UIScale.scaleGraphics(g);
    g.setFont(UIManager.getFont("Label.font").deriveFont(11.5f));
    float bottom = UIScale.unscale((float) view.height()) - 10;
    paintLegend(g, bottom);
    paintScale(g, view, UIScale.unscale((float) view.width()) - 10, bottom);
    g.dispose();
  }

  private void paintLegend(Graphics2D g, float bottom) {
    if (entries.isEmpty()) {
      return;
    }
    FontMetrics metrics = g.getFontMetrics();
    int widest = entries.stream().mapToInt(it -> metrics.stringWidth(it.text())).max().orElse(0);
    float top = bottom - 19 * entries.size() - 10;
    card(g, 10, top, widest + 38, bottom - top);
    for (Entry entry : entries) {
      top += 19;
      g.setColor(entry.themeColour().color());
      if (entry.themeColour() == ThemeColour.REGION) {
        g.setStroke(new BasicStroke(1.2f, 0, 0, 2, new float[] {3, 2}, 1.5f));
        g.draw(new Rectangle2D.Float(20, top - 9.5f, 10, 10));
      } else {
        g.fill(new Ellipse2D.Float(20, top - 9.5f, 10, 10));
      }
      g.setColor(ThemeColour.TEXT.color());
      g.drawString(entry.text(), 38, top);
    }
  }

  private void paintScale(Graphics2D g, Viewport view, float right, float bottom) {
    boolean degrees = Epsg.isGeographic(epsg);
    boolean metres = degrees || Epsg.isInMetres(epsg);
    double perPixel = UIScale.scale(1f) * view.resolution() / view.stretch();
    if (degrees) {
      if (Math.abs(view.y()) > 89) {
        return;
      }
      perPixel *= METRES_PER_DEGREE * Math.cos(Math.toRadians(view.y()));
    } else if (epsg == WEB_MERCATOR) {
      perPixel /= Math.cosh(Math.min(10, Math.abs(view.y()) / MERCATOR_RADIUS));
    }
    double length = roundLength(MAX_BAR_LENGTH * perPixel);
    boolean far = metres && length >= 1000;
    String text =
        DisplayText.decimal(far ? length / 1000 : length, 12)
            + (far ? " km" : metres ? " m" : " units");
    float bar = (float) (length / perPixel);
    float left = right - bar - g.getFontMetrics().stringWidth(text) - 26;
    card(g, left, bottom - 24, right - left, 24);
    g.setColor(ThemeColour.MUTED.color());
    g.drawString(text, left + 9, bottom - 8);
    Path2D.Float rule = new Path2D.Float();
    rule.moveTo(right - 10 - bar, bottom - 15);
    rule.lineTo(right - 10 - bar, bottom - 9);
    rule.lineTo(right - 10, bottom - 9);
    rule.lineTo(right - 10, bottom - 15);
    g.setStroke(new BasicStroke(1.3f));
    g.draw(rule);
  }

  private static void card(Graphics2D g, float x, float y, float width, float height) {
    RoundRectangle2D card = new RoundRectangle2D.Float(x + 0.5f, y + 0.5f, width, height, 8, 8);
    g.setColor(ThemeColour.fade(ThemeColour.SURFACE.color(), 0.92));
    g.fill(card);
    g.setStroke(new BasicStroke(1));
    g.setColor(ThemeColour.RULE.color());
    g.draw(card);
  }
}
