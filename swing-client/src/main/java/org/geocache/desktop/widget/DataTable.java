package org.geocache.desktop.widget;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.ui.FlatUIUtils;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Rectangle;
import java.awt.datatransfer.StringSelection;
import java.awt.datatransfer.Transferable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import javax.swing.JComponent;
import javax.swing.JTable;
import javax.swing.KeyStroke;
import javax.swing.RowSorter;
import javax.swing.SortOrder;
import javax.swing.SwingConstants;
import javax.swing.TransferHandler;
import javax.swing.UIManager;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.JTableHeader;
import javax.swing.table.TableColumn;
import javax.swing.table.TableRowSorter;
import org.geocache.answer.Spreadsheets;
import org.jspecify.annotations.Nullable;

/** A table in the client's style: text stays text, and an empty table says why it is empty. */
public final class DataTable extends JTable {
  private static final long serialVersionUID = 1;
  private static final int SAMPLED_ROWS = 60;

  /**
   * A column of a {@link Model}.
   *
   * @param value what a row is sorted by
   * @param text what is shown
   */
  public record Column<R>(
      String name,
      boolean numeric,
      Function<R, @Nullable Comparable<?>> value,
      Function<R, String> text,
      Function<R, @Nullable ThemeColour> dot) {
    public static <R> Column<R> ofText(String name, Function<R, String> text) {
      return new Column<>(name, false, text::apply, text, row -> null);
    }

    public static <R> Column<R> ofNumber(
        String name, ToDoubleFunction<R> value, DoubleFunction<String> text) {
      return new Column<>(
          name,
          true,
          value::applyAsDouble,
          row -> text.apply(value.applyAsDouble(row)),
          row -> null);
    }

    public static <R> Column<R> ofCount(String name, ToLongFunction<R> value) {
      return ofNumber(
          name, row -> (double) value.applyAsLong(row), n -> DisplayText.count((long) n));
    }

    public Column<R> dotted(Function<R, @Nullable ThemeColour> themeColour) {
      return new Column<>(name, numeric, value, text, themeColour);
    }
  }

  /** Rows of any type, under columns that read them. */
  public static final class Model<R> extends AbstractTableModel {
    private static final long serialVersionUID = 1;

    private final List<Column<R>> columns;
    private List<R> rows;

    public Model(List<Column<R>> columns, List<R> rows) {
      this.columns = columns;
      this.rows = rows;
    }

    public List<R> rows() {
      return rows;
    }

    public void setRows(List<R> newRows) {
      rows = newRows;
      fireTableDataChanged();
    }

    @Override
    public int getRowCount() {
      return rows.size();
    }

    @Override
    public int getColumnCount() {
      return columns.size();
    }

    @Override
    public String getColumnName(int column) {
      return columns.get(column).name();
    }

    @Override
    public String getValueAt(int row, int column) {
      return columns.get(column).text().apply(rows.get(row));
    }

    private @Nullable ThemeColour dot(int row, int column) {
      return columns.get(column).dot().apply(rows.get(row));
    }

    /** Sorts by the columns' values, an absent one first, and not by the text that is shown. */
    TableRowSorter<Model<R>> sorter() {
      return new TableRowSorter<>(this) {
        {
          setModelWrapper(
              new ModelWrapper<Model<R>, Integer>() {
                @Override
                public Model<R> getModel() {
                  return Model.this;
                }

                @Override
                public int getColumnCount() {
                  return columns.size();
                }

                @Override
                public int getRowCount() {
                  return rows.size();
                }

                @Override
                public @Nullable Object getValueAt(int row, int column) {
                  return columns.get(column).value().apply(rows.get(row));
                }

                @Override
                public Integer getIdentifier(int row) {
                  return row;
                }
              });
        }

        @Override
        public Comparator<?> getComparator(int column) {
          return columns.get(column).numeric()
              ? Comparator.naturalOrder()
              : String.CASE_INSENSITIVE_ORDER;
        }

        @Override
        protected boolean useToString(int column) {
          return false;
        }
      };
    }
  }

  private Model<?> shown = new Model<>(List.of(), List.of());
  private String whenEmpty = "";

  private transient BiConsumer<Long, String> guardedCopies = (cells, exact) -> {};

  public DataTable(String name) {
    Widgets.named(this, name);
    setFillsViewportHeight(true);
    setDefaultRenderer(Object.class, new Cell());
    putClientProperty(FlatClientProperties.STYLE, "cellFocusColor: null");
    getTableHeader().setDefaultRenderer(new Title());
    setTransferHandler(new RowCopier());
    setDropTarget(null);
    // A table takes these keys for itself, and the window's menu would never hear of them.
    for (String key : List.of("ctrl ENTER", "meta ENTER", "ESCAPE")) {
      getInputMap(WHEN_ANCESTOR_OF_FOCUSED_COMPONENT).put(KeyStroke.getKeyStroke(key), "none");
    }
  }

  public void showModel(Model<?> model) {
    shown = model;
    setRowSorter(null);
    setModel(model);
    setRowSorter(model.sorter());
  }

  public void whenEmpty(String text) {
    whenEmpty = text;
    repaint();
  }

  /** Sets the columns' widths in unscaled pixels; a column of width 0 takes what is left. */
  public void setWidths(int... widths) {
    for (int i = 0; i < widths.length; i++) {
      if (widths[i] > 0) {
        getColumnModel().getColumn(i).setMaxWidth(UIScale.scale(widths[i] * 3));
      }
      getColumnModel().getColumn(i).setMinWidth(UIScale.scale(widths[i]));
      getColumnModel()
          .getColumn(i)
          .setPreferredWidth(UIScale.scale(widths[i] > 0 ? widths[i] : 3000));
    }
  }

  /** Makes each column as wide as its title and a sample of its values. */
  public void fitColumns() {
    FontMetrics metrics = getFontMetrics(getFont());
    int stride = Math.max(1, getRowCount() / SAMPLED_ROWS);
    for (int column = 0; column < getColumnCount(); column++) {
      int widest = metrics.stringWidth(getColumnName(column)) + UIScale.scale(12);
      for (int row = getRowCount() - 1; row >= 0; row -= stride) {
        String text = DisplayText.brief(shown.getValueAt(row, column), 48);
        widest = Math.max(widest, metrics.stringWidth(text));
      }
      getColumnModel().getColumn(column).setPreferredWidth(widest + UIScale.scale(36));
    }
  }

  /** Gives the room that the columns leave over to the last one. */
  @Override
  public void doLayout() {
    JTableHeader header = getTableHeader();
    if (getAutoResizeMode() != AUTO_RESIZE_OFF || getColumnCount() == 0) {
      super.doLayout();
      return;
    }
    TableColumn dragged = header.getResizingColumn();
    if (dragged != null) {
      dragged.setPreferredWidth(dragged.getWidth());
    }
    int left = getWidth();
    for (int i = 0; i < getColumnCount(); i++) {
      TableColumn column = getColumnModel().getColumn(i);
      int width = column.getPreferredWidth();
      column.setWidth(i == getColumnCount() - 1 ? Math.max(width, left) : width);
      left -= width;
    }
  }

  /** The selected row of the model, or -1. */
  public int selectedModelRow() {
    return getSelectedRow() < 0 ? -1 : convertRowIndexToModel(getSelectedRow());
  }

  /** Selects rows of the model, as far as the filter lets them through, and shows the first. */
  public void selectModelRows(BitSet rows) {
    getSelectionModel().setValueIsAdjusting(true);
    clearSelection();
    rows.stream()
        .filter(row -> row < shown.getRowCount())
        .map(this::convertRowIndexToView)
        .filter(row -> row >= 0)
        .forEach(row -> addRowSelectionInterval(row, row));
    getSelectionModel().setValueIsAdjusting(false);
    if (getSelectedRow() >= 0) {
      Rectangle cell = getCellRect(getSelectedRow(), 0, true);
      cell.x = getVisibleRect().x;
      if (!getVisibleRect().contains(cell.x, cell.y, 1, cell.height)) {
        int rowsAround = (getVisibleRect().height / cell.height - 1) / 2;
        cell.grow(0, Math.max(0, rowsAround) * cell.height);
        scrollRectToVisible(cell);
      }
    }
  }

  @Override
  public boolean getScrollableTracksViewportWidth() {
    return super.getScrollableTracksViewportWidth()
        || getPreferredSize().width < getParent().getWidth();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    super.paintComponent(graphics);
    if (getRowCount() == 0) {
      Rectangle room = getVisibleRect();
      graphics.setColor(ThemeColour.MUTED.color());
      int x = room.x + (room.width - graphics.getFontMetrics().stringWidth(whenEmpty)) / 2;
      FlatUIUtils.drawString(this, graphics, whenEmpty, x, room.y + room.height / 2);
    }
  }

  private int alignment(int viewColumn) {
    return shown.columns.get(convertColumnIndexToModel(viewColumn)).numeric()
        ? SwingConstants.RIGHT
        : SwingConstants.LEFT;
  }

  private final class Cell extends DefaultTableCellRenderer {
    private static final long serialVersionUID = 1;

    Cell() {
      Widgets.literal(this);
    }

    @Override
    public Component getTableCellRendererComponent(
        JTable table, Object value, boolean selected, boolean focused, int row, int column) {
      String text = DisplayText.brief(String.valueOf(value), 300);
      super.getTableCellRendererComponent(table, text, selected, false, row, column);
      ThemeColour dot = shown.dot(convertRowIndexToModel(row), convertColumnIndexToModel(column));
      setIcon(dot == null ? null : Widgets.dot(dot));
      setIconTextGap(UIScale.scale(6));
      setHorizontalAlignment(alignment(column));
      setHorizontalTextPosition(
          alignment(column) == SwingConstants.RIGHT ? SwingConstants.LEFT : SwingConstants.RIGHT);
      int room = getColumnModel().getColumn(column).getWidth();
      setToolTipText(getPreferredSize().width > room ? Widgets.tip(text) : null);
      return this;
    }
  }

  private final class Title extends DefaultTableCellRenderer {
    private static final long serialVersionUID = 1;

    Title() {
      Widgets.literal(this);
    }

    @Override
    public Component getTableCellRendererComponent(
        JTable table, Object value, boolean selected, boolean focused, int row, int column) {
      setText(String.valueOf(value));
      setFont(getTableHeader().getFont());
      setForeground(ThemeColour.MUTED.color());
      setBackground(ThemeColour.SURFACE.color());
      setBorder(UIManager.getBorder("TableHeader.cellBorder"));
      setHorizontalAlignment(alignment(column));
      setHorizontalTextPosition(SwingConstants.LEFT);
      setIcon(null);
      List<? extends RowSorter.SortKey> keys = getRowSorter().getSortKeys();
      if (!keys.isEmpty() && keys.get(0).getColumn() == convertColumnIndexToModel(column)) {
        boolean up = keys.get(0).getSortOrder() == SortOrder.ASCENDING;
        setIcon(UIManager.getIcon(up ? "Table.ascendingSortIcon" : "Table.descendingSortIcon"));
      }
      return this;
    }
  }

  /** The listener hears how many cells of a copy got an apostrophe, and gets the text without. */
  public void onGuardedCopy(BiConsumer<Long, String> listener) {
    guardedCopies = listener;
  }

  /** Copies rows as text with tabs. Swing's own copy adds HTML in which nothing is escaped. */
  private final class RowCopier extends TransferHandler {
    private static final long serialVersionUID = 1;

    @Override
    public int getSourceActions(JComponent source) {
      return COPY;
    }

    @Override
    protected Transferable createTransferable(JComponent source) {
      StringJoiner lines = new StringJoiner("\n");
      StringJoiner exactLines = new StringJoiner("\n");
      long guarded = 0;
      for (int row : getSelectedRows()) {
        StringJoiner cells = new StringJoiner("\t");
        StringJoiner exactCells = new StringJoiner("\t");
        for (int column = 0; column < getColumnCount(); column++) {
          String cell = getValueAt(row, column).toString().replaceAll("[\t\r\n]", " ");
          guarded += Spreadsheets.wouldRun(cell) ? 1 : 0;
          exactCells.add(cell);
          // A spreadsheet takes the quotes off a cell that starts with one, and runs the rest.
          cells.add(
              cell.startsWith("\"")
                  ? '"' + cell.replace("\"", "\"\"") + '"'
                  : Spreadsheets.guarded(cell));
        }
        lines.add(cells.toString());
        exactLines.add(exactCells.toString());
      }
      if (guarded > 0) {
        guardedCopies.accept(guarded, exactLines.toString());
      }
      return new StringSelection(lines.toString());
    }
  }
}
