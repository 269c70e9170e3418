package org.geocache.desktop.widget;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.icons.FlatAbstractIcon;
import com.formdev.flatlaf.util.ScaledEmptyBorder;
import com.formdev.flatlaf.util.SystemInfo;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Toolkit;
import java.awt.datatransfer.StringSelection;
import java.awt.event.ActionEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.AbstractAction;
import javax.swing.AbstractButton;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.BoxLayout;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import javax.swing.KeyStroke;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import javax.swing.border.Border;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.DefaultCaret;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;

/** Makes the small controls, so that all look alike and none reads a user's text as HTML. */
public final class Widgets {
  private Widgets() {}

  /** Turns off Swing's reading of text that starts with {@code <html>}. */
  public static <T extends JComponent> T literal(T component) {
    component.putClientProperty("html.disable", true);
    return component;
  }

  /** Text for a tool tip, which has no such switch, but looks at the first characters only. */
  public static String tip(String text) {
    return text.startsWith("<") ? " " + text : text;
  }

  public static JLabel label(String text) {
    JLabel label = literal(new JLabel());
    label.setText(text);
    return label;
  }

  public static JLabel muted(String text) {
    return themed(label(text), label -> label.setForeground(ThemeColour.MUTED.color()));
  }

  /** Gives a component one of FlatLaf's type styles, such as {@code h2} or {@code semibold}. */
  public static <T extends JComponent> T styled(T component, String style) {
    component.putClientProperty(FlatClientProperties.STYLE_CLASS, style);
    return component;
  }

  /** Applies {@code style} now, and again whenever the theme changes. */
  public static <T extends JComponent> T themed(T component, Consumer<T> style) {
    style.accept(component);
    component.addPropertyChangeListener(
        "UI", event -> SwingUtilities.invokeLater(() -> style.accept(component)));
    return component;
  }

  /** Gives a component the colour of editors and tables. */
  public static <T extends JComponent> T surface(T component) {
    return themed(component, it -> it.setBackground(ThemeColour.SURFACE.color()));
  }

  /** Names a component for screen readers and for programs that drive the window. */
  public static <T extends JComponent> T named(T component, String name) {
    component.setName(name);
    component.getAccessibleContext().setAccessibleName(name);
    return component;
  }

  /** Wrapped text that can be selected and copied. */
  public static JTextArea prose(String text) {
    JTextArea area = readOnly(new JTextArea(text));
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    return area;
  }

  /** Makes a text component look like a label. */
  public static <T extends JTextComponent> T readOnly(T text) {
    ((DefaultCaret) text.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
    text.setEditable(false);
    text.setOpaque(false);
    text.setDropTarget(null);
    text.setBorder(padding(0, 0));
    text.setCaretColor(new Color(0, true));
    text.addPropertyChangeListener(
        "caret",
        event -> {
          if (event.getNewValue() instanceof DefaultCaret caret) {
            caret.setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
          }
        });
    return text;
  }

  public static Action action(String name, @Nullable Icon icon, Runnable body) {
    return new AbstractAction(name, icon) {
      @Override
      public void actionPerformed(ActionEvent event) {
        body.run();
      }
    };
  }

  /** An action that is on or off; {@code body} hears of each change. */
  public static Action toggle(String name, LineIcon icon, boolean on, Consumer<Boolean> body) {
    Action action = action(name, icon, () -> {});
    action.putValue(Action.SELECTED_KEY, on);
    action.addPropertyChangeListener(
        event -> {
          if (event.getPropertyName().equals(Action.SELECTED_KEY)) {
            body.accept(Boolean.TRUE.equals(event.getNewValue()));
          }
        });
    return action;
  }

  /** Gives an action a key, as {@link KeyStroke} spells it; ctrl is Command on macOS. */
  public static Action keyed(String key, Action action) {
    String stroke = SystemInfo.isMacOS ? key.replace("ctrl", "meta") : key;
    action.putValue(Action.ACCELERATOR_KEY, KeyStroke.getKeyStroke(stroke));
    return action;
  }

  /** A flat button that shows the action's icon alone. */
  public static AbstractButton tool(Action action) {
    AbstractButton button = captionedTool(action);
    button.setHideActionText(true);
    button.setText("");
    return button;
  }

  public static AbstractButton captionedTool(Action action) {
    AbstractButton button =
        action.getValue(Action.SELECTED_KEY) == null
            ? new JButton(action)
            : new JToggleButton(action);
    button.putClientProperty(
        FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
    button.setRequestFocusEnabled(false);
    String name = String.valueOf(action.getValue(Action.NAME));
    button.setToolTipText(name);
    return named(button, name);
  }

  /** A flat button that drops down a menu, which {@code filler} fills each time. */
  public static AbstractButton dropDown(String name, LineIcon icon, Consumer<JPopupMenu> filler) {
    AbstractButton button = captionedTool(action(name, icon, () -> {}));
    button.setToolTipText(null);
    button.addActionListener(
        event -> {
          JPopupMenu menu = new JPopupMenu();
          filler.accept(menu);
          menu.show(button, 0, button.getHeight());
        });
    return button;
  }

  public static JMenuItem menuItem(String text, Runnable body) {
    JMenuItem item = literal(new JMenuItem());
    item.setText(text);
    item.addActionListener(event -> body.run());
    return item;
  }

  /** The filled button of the main action. */
  public static JButton primary(Action action) {
    JButton button = new JButton(action);
    button.putClientProperty(
        FlatClientProperties.STYLE,
        "background: #2563eb; foreground: #fff; hoverBackground: #1d55d0; borderWidth: 0;"
            + "pressedBackground: #1a49b3; focusedBackground: #1d55d0; font: $semibold.font");
    return named(button, button.getText());
  }

  /** Components side by side, centred on one line; {@link Box#createHorizontalGlue} parts them. */
  public static JPanel row(int gap, Component... components) {
    JPanel row = new JPanel();
    row.setLayout(new BoxLayout(row, BoxLayout.X_AXIS));
    row.setOpaque(false);
    for (Component component : components) {
      if (row.getComponentCount() > 0) {
        row.add(Box.createHorizontalStrut(UIScale.scale(gap)));
      }
      row.add(component);
    }
    return row;
  }

  /** A strip of text and tools above or below a panel. */
  public static JPanel strip(int ruleSide, Component... components) {
    JPanel strip = row(3, components);
    strip.add(Box.createRigidArea(UIScale.scale(new Dimension(0, 34))));
    strip.setOpaque(true);
    return themed(
        strip,
        it ->
            it.setBorder(
                BorderFactory.createCompoundBorder(
                    BorderFactory.createMatteBorder(
                        ruleSide == SwingConstants.TOP ? 1 : 0,
                        0,
                        ruleSide == SwingConstants.BOTTOM ? 1 : 0,
                        0,
                        ThemeColour.RULE.color()),
                    new ScaledEmptyBorder(0, 12, 0, 6))));
  }

  /** The heading of a panel, with its tools at the right. */
  public static JPanel heading(String title, Component... tools) {
    List<Component> all = new ArrayList<>();
    all.add(styled(label(title), "semibold"));
    all.add(Box.createHorizontalGlue());
    all.addAll(List.of(tools));
    return strip(SwingConstants.BOTTOM, all.toArray(Component[]::new));
  }

  public static JScrollPane scrolling(Component view) {
    JScrollPane pane = new JScrollPane(view);
    pane.setBorder(BorderFactory.createEmptyBorder());
    return pane;
  }

  /** Gives a component a rule down its left side. */
  public static <T extends JComponent> T ruled(T component) {
    return themed(
        component,
        it -> it.setBorder(BorderFactory.createMatteBorder(0, 1, 0, 0, ThemeColour.RULE.color())));
  }

  /** Makes keys run {@code body} while the component has the focus. */
  public static void bind(JComponent component, Runnable body, String... keys) {
    component.getActionMap().put(keys[0], action(keys[0], null, body));
    for (String key : keys) {
      component.getInputMap().put(KeyStroke.getKeyStroke(key), keys[0]);
    }
  }

  public static Border padding(int vertical, int horizontal) {
    return new ScaledEmptyBorder(vertical, horizontal, vertical, horizontal);
  }

  /** An icon that {@code painter} draws in unscaled units, from the origin. */
  public static Icon icon(int width, int height, Consumer<Graphics2D> painter) {
    return new FlatAbstractIcon(width, height, null) {
      @Override
      protected void paintIcon(Component owner, Graphics2D g) {
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        painter.accept(g);
      }
    };
  }

  public static Icon dot(ThemeColour themeColour) {
    return icon(
        8,
        8,
        g -> {
          g.setColor(themeColour.color());
          g.fill(new Ellipse2D.Float(0, 0, 8, 8));
        });
  }

  /** An antialiasing copy of {@code graphics}, for the caller to dispose of. */
  public static Graphics2D smooth(Graphics graphics) {
    Graphics2D g = (Graphics2D) graphics.create();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    return g;
  }

  public static void onEdit(JTextComponent field, Runnable listener) {
    field
        .getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void insertUpdate(DocumentEvent event) {
                listener.run();
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                listener.run();
              }

              @Override
              public void changedUpdate(DocumentEvent event) {}
            });
  }

  public static void onDoubleClick(JComponent component, Consumer<MouseEvent> listener) {
    component.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            if (event.getClickCount() == 2 && SwingUtilities.isLeftMouseButton(event)) {
              listener.accept(event);
            }
          }
        });
  }

  /** A timer that fires once, {@code millis} after its last restart. */
  public static Timer delayed(int millis, Runnable body) {
    Timer timer = new Timer(millis, event -> body.run());
    timer.setRepeats(false);
    return timer;
  }

  public static void copy(String text) {
    Toolkit.getDefaultToolkit().getSystemClipboard().setContents(new StringSelection(text), null);
  }
}
