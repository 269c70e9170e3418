package org.geocache.desktop;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.RoundRectangle2D;
import javax.swing.JPanel;

/** A thin bar that shows a share of a whole. */
final class Meter extends JPanel {
  private static final long serialVersionUID = 1;

  private final Ink ink;
  private double share;
  private Ink rest = Ink.RULE;

  Meter(Ink ink, int width) {
    this.ink = ink;
    setOpaque(false);
    setPreferredSize(UIScale.scale(new Dimension(width, 6)));
    setMaximumSize(getPreferredSize());
    setMinimumSize(UIScale.scale(new Dimension(20, 6)));
  }

  /** Fills {@code newShare} of the bar, and the rest of it in {@code restInk}. */
  void set(double newShare, Ink restInk) {
    share = Math.max(0, Math.min(1, newShare));
    rest = restInk;
    repaint();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Widgets.smooth(graphics);
    int height = getHeight();
    RoundRectangle2D bar = new RoundRectangle2D.Float(0, 0, getWidth(), height, height, height);
    g.setColor(share == 1 ? ink.color() : rest.color());
    g.fill(bar);
    if (share > 0 && share < 1) {
      g.clipRect(0, 0, Math.max(height / 2, (int) (share * getWidth())), height);
      g.setColor(ink.color());
      g.fill(bar);
    }
    g.dispose();
  }
}
