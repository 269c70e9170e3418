package org.geocache.desktop.editor;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.geocache.desktop.widget.Widgets;

/** A field for each external variable of an editor's queries. It shows only if there is one. */
final class VariableBar {
  private static final int MAX_VARIABLES = 24;
  private static final Pattern DECLARATION =
      Pattern.compile(
          "declare\\s++variable\\s++\\$([\\p{L}\\p{N}_.:-]++)\\s*+(?:as\\s++(\\S++)\\s++)?external(?:\\s*+:=\\s*+([^;]{1,60}+))?");

  /** An external variable. Its type and its default value are empty if it has none. */
  record Declared(String name, String type, String fallback) {}

  final JPanel component = new JPanel(new GridLayout(0, 2, UIScale.scale(16), UIScale.scale(4)));

  /** Those of variables that are gone stay, so that a slip while editing loses no value. */
  private final Map<String, JTextField> fields = new HashMap<>();

  private List<Declared> shown = List.of();

  VariableBar() {
    component.setBorder(Widgets.padding(6, 12));
    component.setVisible(false);
  }

  static List<Declared> declaredIn(String text) {
    Map<String, Declared> byName = new LinkedHashMap<>();
    DECLARATION
        .matcher(text)
        .results()
        .forEach(
            each ->
                byName.putIfAbsent(
                    each.group(1),
                    new Declared(
                        each.group(1),
                        Objects.requireNonNullElse(each.group(2), ""),
                        Objects.requireNonNullElse(each.group(3), "").strip())));
    return byName.values().stream().limit(MAX_VARIABLES).toList();
  }

  void follow(String text) {
    List<Declared> declared = declaredIn(text);
    if (declared.equals(shown)) {
      return;
    }
    shown = declared;
    component.removeAll();
    for (Declared variable : declared) {
      JTextField field =
          fields.computeIfAbsent(
              variable.name(), name -> Widgets.named(new JTextField(6), "$" + name));
      field.putClientProperty(
          FlatClientProperties.PLACEHOLDER_TEXT,
          variable.fallback().isEmpty() ? variable.type() : variable.fallback());
      JLabel label = Widgets.muted("$" + variable.name());
      label.setLabelFor(field);
      JPanel cell = new JPanel(new BorderLayout(UIScale.scale(8), 0));
      cell.add(label, BorderLayout.WEST);
      cell.add(field);
      component.add(cell);
    }
    component.setVisible(!declared.isEmpty());
    component.revalidate();
  }

  /** What has been typed for a query's variables. An empty field leaves the default. */
  Map<String, Object> values(String query) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Declared variable : declaredIn(query)) {
      JTextField field = fields.get(variable.name());
      if (field != null && !field.getText().isEmpty()) {
        values.put(variable.name(), valueOf(variable, field.getText()));
      }
    }
    return values;
  }

  /**
   * The server casts text to a declared type. Without one, a number is one, unless it is quoted or
   * the default is a string.
   */
  static Object valueOf(Declared variable, String typed) {
    if (!variable.type().isEmpty()) {
      return typed;
    } else if (typed.matches("(?s)\".*\"")) {
      return typed.substring(1, typed.length() - 1);
    } else if (variable.fallback().matches("(?s)[\"'].*")
        || !typed.matches("-?(0|[1-9]\\d{0,17})(\\.\\d+)?")) {
      return typed;
    }
    return typed.contains(".") ? (Object) new BigDecimal(typed) : (Object) Long.valueOf(typed);
  }
}
