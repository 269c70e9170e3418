package org.geocache.desktop.widget;

import com.formdev.flatlaf.util.ColorFunctions;
import com.formdev.flatlaf.util.ScaledEmptyBorder;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Graphics;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import javax.swing.Action;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingConstants;

/**
 * The strip across the window that tells of the latest trouble, and offers what to do. Dismissing a
 * message shows the one that it covered, so none is lost.
 */
public final class NoticeBar extends JPanel {
  private static final long serialVersionUID = 1;
  private static final int MAX_LINES = 3;
  private static final int MAX_ENTRIES = 10;
  private static final int MAX_LINE_LENGTH = 400;

  private record Entry(ThemeColour themeColour, String text, List<Action> actions) {}

  private final JLabel icon = new JLabel();
  private final JTextArea text;
  private final JPanel offers = new JPanel(new FlowLayout(FlowLayout.RIGHT, 6, 0));
  private final Deque<Entry> entries = new ArrayDeque<>();

  public NoticeBar(String name) {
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

  public void warn(String what, Action... actions) {
    tell(ThemeColour.ERROR, what, actions);
  }

  public void inform(String what, Action... actions) {
    tell(ThemeColour.ACCENT, what, actions);
  }

  /** Takes back a message that is no longer true. */
  public void retract(String what) {
    entries.removeIf(entry -> entry.text().equals(what));
    update();
  }

  public void clear() {
    entries.clear();
    update();
  }

  private void tell(ThemeColour themeColour, String what, Action... actions) {
    retract(what);
    entries.push(new Entry(themeColour, what, List.of(actions)));
    if (entries.size() > MAX_ENTRIES) {
      entries.removeLast();
    }
    update();
  }

  private void update() {
    Entry entry = entries.peek();
    setVisible(entry != null);
    if (entry == null) {
      return;
    }
    icon.setIcon(LineIcon.ALERT.in(entry.themeColour()));
    // A long message must not push the panels out of the window.
    List<String> lines = entry.text().lines().toList();
    text.setText(
        lines.stream()
            .limit(MAX_LINES)
            .map(line -> DisplayText.brief(line, MAX_LINE_LENGTH))
            .collect(Collectors.joining("\n")));
    offers.removeAll();
    if (lines.size() > MAX_LINES || lines.stream().anyMatch(it -> it.length() > MAX_LINE_LENGTH)) {
      offers.add(new JButton(Widgets.action("Show All…", null, () -> showAll(entry.text()))));
    }
    for (Action action : entry.actions()) {
      JButton button = new JButton(action);
      offers.add(Widgets.named(button, button.getText()));
    }
    offers.add(
        Widgets.tool(Widgets.action("Dismiss", LineIcon.CLOSE, () -> retract(entry.text()))));
    revalidate();
    repaint();
  }

  private void showAll(String message) {
    JScrollPane all = Widgets.scrolling(Widgets.prose(message));
    all.setPreferredSize(UIScale.scale(new Dimension(720, 360)));
    JOptionPane.showMessageDialog(getRootPane(), all, "Details", JOptionPane.PLAIN_MESSAGE);
  }

  @Override
  protected void paintComponent(Graphics g) {
    ThemeColour themeColour =
        entries.isEmpty() ? ThemeColour.MUTED : entries.element().themeColour();
    g.setColor(ColorFunctions.mix(themeColour.color(), ThemeColour.SURFACE.color(), 0.11f));
    g.fillRect(0, 0, getWidth(), getHeight());
  }
}
