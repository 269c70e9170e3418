package org.geocache.desktop.widget;

import com.formdev.flatlaf.util.ScaledEmptyBorder;
import com.formdev.flatlaf.util.UIScale;
import java.awt.FlowLayout;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.List;
import javax.swing.Action;
import javax.swing.BoxLayout;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** A plain message in the middle of a panel that has nothing to show, with what to do about it. */
public final class EmptyState extends JPanel {
  private static final long serialVersionUID = 1;

  private final JLabel title;
  private final JLabel text = Widgets.muted("");
  private final JPanel offers = new JPanel(new FlowLayout(FlowLayout.CENTER, 8, 0));

  public EmptyState(String name) {
    title = Widgets.styled(Widgets.named(Widgets.label(""), name), "h3");
    setLayout(new BoxLayout(this, BoxLayout.Y_AXIS));
    setOpaque(false);
    setBorder(Widgets.padding(18, 24));
    text.setBorder(new ScaledEmptyBorder(6, 0, 0, 0));
    offers.setBorder(new ScaledEmptyBorder(14, 0, 0, 0));
    offers.setOpaque(false);
    for (JComponent line : List.of(title, text, offers)) {
      line.setAlignmentX(CENTER_ALIGNMENT);
      add(line);
    }
  }

  /** Shows the message. The first action is the one recommended. */
  public void say(String newTitle, String newText, Action... actions) {
    title.setText(newTitle);
    text.setText(newText);
    offers.removeAll();
    for (Action action : actions) {
      offers.add(offers.getComponentCount() == 0 ? Widgets.primary(action) : new JButton(action));
    }
    offers.setVisible(actions.length > 0);
    setVisible(true);
    revalidate();
    repaint();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Widgets.smooth(graphics);
    g.setColor(ThemeColour.fade(ThemeColour.SURFACE.color(), 0.92));
    g.fillRoundRect(0, 0, getWidth(), getHeight(), UIScale.scale(14), UIScale.scale(14));
    g.dispose();
  }
}
