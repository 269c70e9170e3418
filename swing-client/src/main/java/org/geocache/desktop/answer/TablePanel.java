package org.geocache.desktop.answer;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.RowFilter;
import javax.swing.table.TableModel;
import javax.swing.table.TableRowSorter;
import org.geocache.desktop.map.Plot;
import org.geocache.desktop.widget.DataTable;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.LineIcon;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;
import org.jspecify.annotations.Nullable;

/** The answer as a table that can be sorted and filtered. */
public final class TablePanel {
  private static final String NO_ANSWER = "Run a query, or double-click a layer.";
  public final JPanel component = new JPanel(new BorderLayout());

  final DataTable grid = new DataTable("Answer");
  private final JTextField filter = Widgets.named(new JTextField(18), "Filter");
  private final JLabel count = Widgets.named(Widgets.muted(""), "Row count");
  private DataTable.Model<Row> model = new DataTable.Model<>(List.of(), List.of());
  private boolean cut;
  private boolean echoing;

  /**
   * {@code selected} hears of the items that the user selects, and {@code opened} of a double
   * click.
   */
  TablePanel(Consumer<BitSet> selected, Runnable opened) {
    grid.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
    grid.whenEmpty(NO_ANSWER);
    grid.getSelectionModel()
        .addListSelectionListener(
            event -> {
              if (!echoing && !event.getValueIsAdjusting()) {
                BitSet items = new BitSet();
                Arrays.stream(grid.getSelectedRows())
                    .map(grid::convertRowIndexToModel)
                    .forEach(items::set);
                selected.accept(items);
              }
            });
    Widgets.onDoubleClick(grid, event -> opened.run());
    filter.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "Filter rows");
    filter.putClientProperty(FlatClientProperties.TEXT_FIELD_LEADING_ICON, LineIcon.SEARCH);
    filter.putClientProperty(FlatClientProperties.TEXT_FIELD_SHOW_CLEAR_BUTTON, true);
    filter.setMaximumSize(filter.getPreferredSize());
    Widgets.onEdit(filter, Widgets.delayed(150, this::applyFilter)::restart);
    component.add(Widgets.scrolling(grid));
  }

  /** The row count and the filter, for the tab's heading. */
  public JComponent tools() {
    return Widgets.row(10, count, filter);
  }

  void show(@Nullable Result result) {
    cut = result != null && result.cut();
    model =
        result == null || result.rows().all().isEmpty()
            ? new DataTable.Model<>(List.of(), List.of())
            : new DataTable.Model<>(columns(result.rows(), result.plot()), result.rows().all());
    echoing = true;
    grid.showModel(model);
    echoing = false;
    grid.fitColumns();
    grid.scrollRectToVisible(new Rectangle());
    filter.setText("");
    applyFilter();
    if (model.rows().isEmpty()) {
      grid.whenEmpty(result == null ? NO_ANSWER : "The answer is empty.");
    }
  }

  /** Shows a selection that was made elsewhere. */
  void select(BitSet items) {
    if (items.stream().anyMatch(item -> grid.convertRowIndexToView(item) < 0)) {
      filter.setText("");
      applyFilter();
    }
    echoing = true;
    grid.selectModelRows(items);
    echoing = false;
  }

  static List<DataTable.Column<Row>> columns(Rows rows, @Nullable Plot plot) {
    BitSet drawn = plot == null ? new BitSet() : plot.whole.items(mark -> true);
    BitSet cached = plot == null ? new BitSet() : plot.whole.items(mark -> mark.cached);
    List<DataTable.Column<Row>> columns = new ArrayList<>();
    columns.add(
        DataTable.Column.<Row>ofCount("#", row -> row.index() + 1L)
            .dotted(
                row ->
                    cached.get(row.index())
                        ? ThemeColour.PROBE
                        : drawn.get(row.index()) ? ThemeColour.REMAINDER : null));
    for (Rows.Field field : rows.fields()) {
      Function<Row, String> text = row -> row.values().getOrDefault(field.name(), "");
      columns.add(
          field.numeric()
              ? new DataTable.Column<>(
                  field.name(), true, row -> field.numbers().get(row.index()), text, row -> null)
              : DataTable.Column.ofText(field.name(), text));
    }
    if (rows.all().stream().anyMatch(row -> !row.geometry().isEmpty())) {
      columns.add(DataTable.Column.ofText("Geometry", Row::geometry));
    }
    return columns;
  }

  private void applyFilter() {
    String wanted = filter.getText().strip().toLowerCase(Locale.ROOT);
    List<Row> rows = model.rows();
    if (grid.getRowSorter() instanceof TableRowSorter<?> sorter
        && (sorter.getRowFilter() != null || !wanted.isEmpty())) {
      sorter.setRowFilter(
          wanted.isEmpty()
              ? null
              : new RowFilter<TableModel, Integer>() {
                @Override
                public boolean include(Entry<? extends TableModel, ? extends Integer> entry) {
                  return rows.get(entry.getIdentifier()).values().values().stream()
                      .anyMatch(value -> value.toLowerCase(Locale.ROOT).contains(wanted));
                }
              });
    }
    String all = (cut ? "the first " : "") + DisplayText.count(rows.size(), "row");
    count.setText(
        rows.isEmpty()
            ? ""
            : wanted.isEmpty() ? all : DisplayText.count(grid.getRowCount()) + " of " + all);
    if (!rows.isEmpty()) {
      grid.whenEmpty("No row matches the filter.");
    }
  }
}
