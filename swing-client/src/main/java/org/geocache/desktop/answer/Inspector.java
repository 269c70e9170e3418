package org.geocache.desktop.answer;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.geocache.desktop.widget.DataTable;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;
import org.jspecify.annotations.Nullable;

/** The fields of the feature that is selected. */
public final class Inspector {
  private static final String HINT = "Click a feature to see its fields.";

  public final JPanel component = new JPanel(new BorderLayout());

  private final JLabel origin = Widgets.named(Widgets.muted(""), "Feature origin");
  private final DataTable grid = new DataTable("Feature");
  private final DataTable.Model<Map.Entry<String, String>> fields =
      new DataTable.Model<>(
          List.of(
              DataTable.Column.ofText("Field", Map.Entry::getKey),
              DataTable.Column.ofText("Value", Map.Entry::getValue)),
          List.of());

  Inspector() {
    grid.showModel(fields);
    grid.getColumnModel().getColumn(0).setPreferredWidth(UIScale.scale(96));
    grid.getColumnModel().getColumn(1).setPreferredWidth(UIScale.scale(170));
    origin.setBorder(Widgets.padding(0, 6));
    origin.setIconTextGap(UIScale.scale(6));
    origin.setMinimumSize(new Dimension());
    component.add(Widgets.heading("Feature", origin), BorderLayout.NORTH);
    component.add(Widgets.scrolling(grid));
    clear();
  }

  void show(Row row, String from, @Nullable ThemeColour themeColour) {
    List<Map.Entry<String, String>> entries = new ArrayList<>(row.values().entrySet());
    if (!row.geometry().isEmpty()) {
      entries.add(Map.entry("Geometry", row.geometry()));
    }
    fields.setRows(entries);
    origin.setText(from);
    origin.setIcon(themeColour == null ? null : Widgets.dot(themeColour));
  }

  void clear() {
    say(HINT);
  }

  void say(String message) {
    fields.setRows(List.of());
    grid.whenEmpty(message);
    origin.setText("");
    origin.setIcon(null);
  }
}
