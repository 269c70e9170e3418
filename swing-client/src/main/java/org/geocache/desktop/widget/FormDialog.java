package org.geocache.desktop.widget;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;

/** A small dialog of labelled fields. */
public final class FormDialog {
  private final JPanel panel = new JPanel(new GridBagLayout());
  private @Nullable JComponent first;

  /** Adds a field with a hint that shows while it is empty. */
  public <T extends JTextField> T add(String label, T field, String hint) {
    field.setColumns(26);
    field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, hint);
    return add(label, field);
  }

  public <T extends JComponent> T add(String label, T field) {
    GridBagConstraints cell = new GridBagConstraints();
    cell.gridy = panel.getComponentCount() / 2;
    cell.anchor = GridBagConstraints.BASELINE_LEADING;
    cell.insets = UIScale.scale(new Insets(4, 4, 4, 8));
    JLabel caption = Widgets.muted(label);
    caption.setLabelFor(field);
    panel.add(caption, cell);
    cell.fill = GridBagConstraints.HORIZONTAL;
    cell.weightx = 1;
    panel.add(Widgets.named(field, label), cell);
    if (first == null && field instanceof JTextField) {
      first = field;
    }
    return field;
  }

  /** Shows the dialog, and tells whether the user chose {@code verb}. */
  public boolean ask(Component owner, String title, String verb) {
    Object[] options = {verb, "Cancel"};
    JOptionPane pane =
        new JOptionPane(
            panel, JOptionPane.PLAIN_MESSAGE, JOptionPane.DEFAULT_OPTION, null, options, verb) {
          @Override
          public void selectInitialValue() {
            super.selectInitialValue();
            if (first != null) {
              first.requestFocusInWindow();
            }
          }
        };
    JDialog dialog = pane.createDialog(owner, title);
    dialog.setVisible(true);
    dialog.dispose();
    return verb.equals(pane.getValue());
  }
}
