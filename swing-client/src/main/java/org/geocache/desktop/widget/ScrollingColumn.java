package org.geocache.desktop.widget;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Rectangle;
import javax.swing.JPanel;
import javax.swing.Scrollable;

/** One component above another, as wide as the scroll pane around them, so that text wraps. */
public final class ScrollingColumn extends JPanel implements Scrollable {
  private static final long serialVersionUID = 1;

  public ScrollingColumn(Component top, Component rest) {
    super(new BorderLayout());
    add(top, BorderLayout.NORTH);
    add(rest);
    Widgets.surface(this);
  }

  @Override
  public Dimension getPreferredScrollableViewportSize() {
    return getPreferredSize();
  }

  @Override
  public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
    return UIScale.scale(16);
  }

  @Override
  public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
    return visible.height;
  }

  @Override
  public boolean getScrollableTracksViewportWidth() {
    return true;
  }

  @Override
  public boolean getScrollableTracksViewportHeight() {
    return getParent().getHeight() > getPreferredSize().height;
  }
}
