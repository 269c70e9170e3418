package org.geocache.desktop.answer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JLabel;
import org.geocache.desktop.widget.DataTable;
import org.geocache.desktop.widget.Widgets;
import org.junit.jupiter.api.Test;

class RowsTest {
  private static String town(String name, String population) {
    return """
        <Object xmlns:gml="http://www.opengis.net/gml" fid="1"><NAME>%s</NAME>%s\
        <gml:Point><gml:pos>3 4</gml:pos></gml:Point></Object>"""
        .formatted(name, population.isEmpty() ? "" : "<POP>" + population + "</POP>");
  }

  private static DataTable table(Rows rows) {
    DataTable grid = new DataTable("test");
    grid.showModel(new DataTable.Model<>(TablePanel.columns(rows, null), rows.all()));
    return grid;
  }

  private static List<Object> column(DataTable grid, int column) {
    return IntStream.range(0, grid.getRowCount())
        .mapToObj(row -> grid.getValueAt(row, column))
        .toList();
  }

  @Test
  void fieldsAreTheUnionOfAllItemsAndTheNameIsTheLabel() {
    Rows rows = Rows.of(List.of(town("Alta", ""), town("Moab", "5")));
    assertThat(rows.fields()).extracting(Rows.Field::name).containsExactly("fid", "NAME", "POP");
    assertThat(rows.labels()).containsExactly("Alta", "Moab");
    assertThat(rows.all().get(0).geometry()).isEqualTo("Point (3 4)");
  }

  @Test
  void numbersSortByValueAndKeepTheirSpelling() {
    DataTable grid =
        table(
            Rows.of(
                List.of(
                    town("a", "10"),
                    town("b", "9007199254740993"),
                    town("c", "9007199254740992"),
                    town("d", ""),
                    town("e", "09.50"),
                    town("f", "-1e3"))));
    grid.getRowSorter().toggleSortOrder(3);
    assertThat(column(grid, 3))
        .containsExactly("", "-1e3", "09.50", "10", "9007199254740992", "9007199254740993");
  }

  @Test
  void anAtomicValueIsARowEvenIfItLooksLikeMarkup() {
    DataTable grid = table(Rows.of(List.of("42", "<3 you", "")));
    assertThat(column(grid, 1)).containsExactly("42", "<3 you", "");
  }

  @Test
  void textIsNeverRenderedAsHtml() {
    DataTable grid = table(Rows.of(List.of(town("&lt;html>&lt;b>x", ""))));
    JLabel cell = (JLabel) grid.prepareRenderer(grid.getCellRenderer(0, 2), 0, 2);
    assertThat(cell.getText()).isEqualTo("<html><b>x");
    assertThat(cell.getClientProperty("html")).isNull();
    assertThat(Widgets.label("<html><b>x").getClientProperty("html")).isNull();
    assertThat(Widgets.menuItem("<html><b>x", () -> {}).getClientProperty("html")).isNull();
    assertThat(javax.swing.plaf.basic.BasicHTML.isHTMLString(Widgets.tip("<html><b>x"))).isFalse();
  }

  @Test
  void xmlIsIndentedExceptInMixedContentAndLongTextIsFolded() {
    List<String> items = List.of("<a><b>x <i>y</i></b><c>" + "7".repeat(1400) + "</c></a>", "5");
    XmlPage page = XmlPage.of(Rows.of(items).all());
    String first =
        "<a>\n  <b>x <i>y</i></b>\n  <c>"
            + "7".repeat(400)
            + " … 1,000 more characters</c>\n</a>\n";
    assertThat(page).isEqualTo(new XmlPage(first + "5\n", List.of(0, first.length())));
  }
}
