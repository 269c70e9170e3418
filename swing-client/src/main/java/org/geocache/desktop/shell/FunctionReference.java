package org.geocache.desktop.shell;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.JDialog;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.widget.DataTable;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.FunctionInfo;
import org.jspecify.annotations.Nullable;

/**
 * The window that lists the server's {@code geo:} functions. A double click writes one into the
 * query.
 */
final class FunctionReference {
  private final JTextField search = Widgets.named(new JTextField(24), "Find a function");
  private final DataTable table = new DataTable("Functions");
  private final JTextArea detail = Widgets.named(Widgets.prose(""), "Function");
  private final DataTable.Model<FunctionInfo> model =
      new DataTable.Model<>(
          List.of(
              DataTable.Column.ofText("Function", FunctionReference::call),
              DataTable.Column.ofText("What it gives", FunctionInfo::summary)),
          List.of());
  private final Session session;
  private final Component owner;
  private @Nullable JDialog window;

  FunctionReference(Session session, Component owner, Consumer<String> insert) {
    this.session = session;
    this.owner = owner;
    search.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "Find by name or meaning");
    Widgets.onEdit(search, this::filter);
    table.showModel(model);
    table.setWidths(330, 0);
    table.whenEmpty("No function matches.");
    table
        .getSelectionModel()
        .addListSelectionListener(
            event ->
                detail.setText(
                    selected()
                        .map(it -> it.signature() + "\n" + it.summary())
                        .orElse("Double-click a function to write it into the query.")));
    table.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            selected()
                .filter(it -> event.getClickCount() == 2)
                .map(FunctionReference::call)
                .ifPresent(insert);
          }
        });
    detail.setText("Double-click a function to write it into the query.");
    detail.setRows(2);
    detail.setBorder(Widgets.padding(8, 12));
  }

  private static String call(FunctionInfo function) {
    return function.parameters().stream()
        .map(name -> "$" + name)
        .collect(Collectors.joining(", ", function.name() + "(", ")"));
  }

  private Optional<FunctionInfo> selected() {
    int row = table.selectedModelRow();
    return row < 0 || row >= model.rows().size()
        ? Optional.empty()
        : Optional.of(model.rows().get(row));
  }

  /** PostGIS's spelling of a name finds it too. */
  private void filter() {
    String sought = folded(search.getText().strip().replaceFirst("(?i)^st_", ""));
    model.setRows(
        session.news().functions().stream()
            .filter(function -> folded(function.name() + " " + function.summary()).contains(sought))
            .sorted(Comparator.comparing(FunctionInfo::name))
            .toList());
  }

  private static String folded(String text) {
    return text.toLowerCase(Locale.ROOT).replace("-", "");
  }

  void show() {
    if (window == null) {
      window = new JDialog(JOptionPane.getFrameForComponent(owner), "Function Reference");
      JPanel top = new JPanel(new BorderLayout());
      top.setBorder(Widgets.padding(8, 12));
      top.add(search);
      window.add(top, BorderLayout.NORTH);
      window.add(Widgets.scrolling(table));
      window.add(detail, BorderLayout.SOUTH);

      // The theme may have changed while the parts were in no window.
      SwingUtilities.updateComponentTreeUI(window);
      window.setSize(UIScale.scale(new Dimension(940, 560)));
      window.setLocationRelativeTo(owner);
    }
    filter();
    window.setVisible(true);
    search.requestFocusInWindow();
  }
}
