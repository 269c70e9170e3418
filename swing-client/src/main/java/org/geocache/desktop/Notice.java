package org.geocache.desktop;

import com.formdev.flatlaf.util.ColorFunctions;
import com.formdev.flatlaf.util.ScaledEmptyBorder;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.awt.Graphics;
import java.util.stream.Collectors;
import javax.swing.Action;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.SwingConstants;

/** The strip across the window that tells of one thing at a time, and offers what to do. */
final class Notice extends JPanel {
  private static final long serialVersionUID = 1;

  private final JLabel icon = new JLabel();
  private final JTextArea text;
  private final JPanel offers = new JPanel(new FlowLayout(FlowLayout.RIGHT, 6, 0));
  private Ink ink = Ink.ERROR;
  private String message = "";

  Notice(String name) {
    super(new BorderLayout(UIScale.scale(8), 0));
    text = Widgets.named(Widgets.prose(""), name);
    text.setBorder(Widgets.padding(4, 0));
    icon.setVerticalAlignment(SwingConstants.TOP);
    icon.setBorder(Widgets.padding(4, 0));
    offers.setOpaque(false);
    add(icon, BorderLayout.WEST);
    add(text);
    add(offers, BorderLayout.EAST);
    setBorder(new ScaledEmptyBorder(6, 12, 6, 0));
    setVisible(false);
  }

  void warn(String what, Action... actions) {
    tell(Ink.ERROR, what, actions);
  }

  void inform(String what, Action... actions) {
    tell(Ink.ACCENT, what, actions);
  }

  private void tell(Ink newInk, String what, Action... actions) {
    ink = newInk;
    message = what;
    icon.setIcon(Glyph.ALERT.in(ink));
    // A long message must not push the panels out of the window; it can be copied whole.
    String shown =
        what.lines()
            .limit(6)
            .map(line -> Wording.brief(line, 400))
            .collect(Collectors.joining("\n"));
    text.setText(shown);
    offers.removeAll();
    if (what.lines().count() > 6 || what.length() > 400) {
      offers.add(new JButton(Widgets.action("Copy All", null, () -> Widgets.copy(what))));
    }
    for (Action action : actions) {
      JButton button = new JButton(action);
      offers.add(Widgets.named(button, button.getText()));
    }
    offers.add(Widgets.tool(Widgets.action("Dismiss", Glyph.CLOSE, this::dismiss)));
    setVisible(true);
    revalidate();
    repaint();
  }

  void dismiss() {
    message = "";
    text.setText("");
    setVisible(false);
  }

  /** Dismisses the notice if it still says {@code what}. */
  void retract(String what) {
    if (message.equals(what)) {
      dismiss();
    }
  }

  @Override
  protected void paintComponent(Graphics g) {
    g.setColor(ColorFunctions.mix(ink.color(), Ink.SURFACE.color(), 0.11f));
    g.fillRect(0, 0, getWidth(), getHeight());
  }
}
