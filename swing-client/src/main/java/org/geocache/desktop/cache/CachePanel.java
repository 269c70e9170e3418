package org.geocache.desktop.cache;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.Action;
import javax.swing.Box;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListSelectionModel;
import org.geocache.desktop.map.MapPanel;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.widget.DataTable;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.LineIcon;
import org.geocache.desktop.widget.RatioBar;
import org.geocache.desktop.widget.ScrollingColumn;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.CachedRegion;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.Statistics;
import org.jspecify.annotations.Nullable;

/** The server's cache: how full it is, how well it does, and its regions. */
public final class CachePanel {
  public final JPanel component = new JPanel(new BorderLayout());
  public final Action clear;

  private final Session session;
  private final DataTable grid = new DataTable("Regions");
  private final DataTable.Model<CachedRegion> regions =
      new DataTable.Model<>(
          List.of(
              DataTable.Column.ofCount("Region", CachedRegion::id),
              DataTable.Column.ofText("Layers", region -> String.join(", ", region.layers())),
              DataTable.Column.ofText("Predicate", CachedRegion::predicate),
              DataTable.Column.ofCount("Tuples", CachedRegion::tuples),
              DataTable.Column.ofNumber(
                  "Size",
                  region -> (double) region.bytes(),
                  bytes -> DisplayText.bytes((long) bytes)),
              DataTable.Column.ofCount("Hits", CachedRegion::hits)),
          List.of());
  private final Tile fill = new Tile("Fill", ThemeColour.REGION);
  private final Tile hits = new Tile("Hit ratio", ThemeColour.PROBE);
  private final Tile coverage = new Tile("Mean coverage", ThemeColour.PROBE);
  private final Tile reads = new Tile("Warehouse reads", null);

  public CachePanel(Session session, MapPanel map) {
    this.session = session;
    clear =
        Widgets.action(
            "Empty the Cache",
            LineIcon.TRASH,
            () -> session.tell(GeoCacheClient::clearCache, () -> {}));
    grid.showModel(regions);
    grid.setWidths(72, 150, 0, 80, 80, 60);
    grid.whenEmpty("The cache is empty. Each query that it can keep leaves a region.");
    grid.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    grid.getSelectionModel()
        .addListSelectionListener(
            event -> map.chooseRegion(selected().map(CachedRegion::id).orElse(-1L)));
    Widgets.onDoubleClick(grid, event -> selected().ifPresent(map::zoomToRegion));
    JPanel tiles = new JPanel(new GridLayout(2, 2, UIScale.scale(20), UIScale.scale(16)));
    tiles.setOpaque(false);
    tiles.setBorder(Widgets.padding(14, 16));
    List.of(fill, hits, coverage, reads).forEach(tile -> tiles.add(tile.panel));
    JScrollPane figures = Widgets.scrolling(new ScrollingColumn(tiles, Box.createGlue()));
    figures.setPreferredSize(UIScale.scale(new Dimension(430, 0)));
    component.add(figures, BorderLayout.WEST);
    component.add(Widgets.ruled(Widgets.scrolling(grid)));
    session.onChange(this::update);
  }

  private Optional<CachedRegion> selected() {
    int row = grid.selectedModelRow();
    return row < 0 || row >= regions.rows().size()
        ? Optional.empty()
        : Optional.of(regions.rows().get(row));
  }

  private void update() {
    List<CachedRegion> fresh = session.news().regions();
    if (!fresh.equals(regions.rows())) {
      long id = selected().map(CachedRegion::id).orElse(-1L);
      grid.clearSelection();
      regions.setRows(fresh);
      BitSet row = new BitSet();
      IntStream.range(0, fresh.size()).filter(i -> fresh.get(i).id() == id).forEach(row::set);
      grid.selectModelRows(row);
    }
    Statistics cache = session.news().statistics();
    if (cache == null) {
      List.of(fill, hits, coverage, reads).forEach(tile -> tile.set("–", " ", 0));
      return;
    }
    fill.set(
        DisplayText.bytes(cache.bytes()),
        "of "
            + DisplayText.bytes(cache.capacity())
            + ", "
            + DisplayText.count(cache.regions(), "region"),
        (double) cache.bytes() / Math.max(1, cache.capacity()));
    hits.set(
        DisplayText.percent(cache.hitRatio()),
        DisplayText.count(cache.hits())
            + " of "
            + DisplayText.count(cache.queries())
            + " whole, "
            + DisplayText.count(cache.partialHits())
            + " in part",
        cache.hitRatio());
    coverage.set(
        DisplayText.percent(cache.coverage()), "of an answer was cached", cache.coverage());
    reads.set(
        DisplayText.count(cache.warehouseReads()),
        DisplayText.count(cache.evictions(), "eviction") + " by " + cache.policy(),
        0);
  }

  /** One figure, large, with its name above and its terms below. */
  private static final class Tile {
    final JPanel panel = new JPanel(new BorderLayout(0, UIScale.scale(3)));
    private final JLabel value = Widgets.styled(Widgets.label("–"), "h2");
    private final JLabel terms = Widgets.styled(Widgets.muted(" "), "medium");
    private final RatioBar meter;

    Tile(String name, @Nullable ThemeColour themeColour) {
      meter = new RatioBar(themeColour == null ? ThemeColour.MUTED : themeColour, 80);
      meter.setVisible(themeColour != null);
      panel.setOpaque(false);
      panel.add(Widgets.muted(name), BorderLayout.NORTH);
      panel.add(Widgets.row(8, Widgets.named(value, name), Box.createHorizontalGlue(), meter));
      panel.add(terms, BorderLayout.SOUTH);
    }

    void set(String figure, String explanation, double share) {
      value.setText(figure);
      terms.setText(explanation);
      meter.set(share, ThemeColour.RULE);
    }
  }
}
