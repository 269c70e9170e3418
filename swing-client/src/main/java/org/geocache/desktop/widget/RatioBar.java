package org.geocache.desktop.widget;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.RoundRectangle2D;
import javax.swing.JPanel;

/** A thin bar that shows a share of a whole. */
public final class RatioBar extends JPanel {
  private static final long serialVersionUID = 1;

  private final ThemeColour themeColour;
  private double share;
  private ThemeColour rest = ThemeColour.RULE;

  public RatioBar(ThemeColour themeColour, int width) {
    this.themeColour = themeColour;
    setOpaque(false);
    setPreferredSize(UIScale.scale(new Dimension(width, 6)));
    setMaximumSize(getPreferredSize());
    setMinimumSize(UIScale.scale(new Dimension(20, 6)));
  }

  /** Fills {@code newShare} of the bar, and the rest of it in {@code restColour}. */
  public void set(double newShare, ThemeColour restColour) {
    share = Math.max(0, Math.min(1, newShare));
    rest = restColour;
    repaint();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Widgets.smooth(graphics);
    int height = getHeight();
    RoundRectangle2D bar = new RoundRectangle2D.Float(0, 0, getWidth(), height, height, height);
    g.setColor(share == 1 ? themeColour.color() : rest.color());
    g.fill(bar);
    if (share > 0 && share < 1) {
      g.clipRect(0, 0, Math.max(height / 2, (int) (share * getWidth())), height);
      g.setColor(themeColour.color());
      g.fill(bar);
    }
    g.dispose();
  }
}
