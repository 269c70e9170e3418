package org.geocache.desktop.answer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.geocache.desktop.map.MapPanel;
import org.geocache.desktop.map.Plot;
import org.geocache.desktop.session.BackgroundJobs;
import org.geocache.desktop.session.QueryText;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.session.Settings;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.NoticeBar;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.soap.Call;
import org.geocache.soap.Layer;
import org.geocache.soap.QueryRequest;
import org.jspecify.annotations.Nullable;

/** The map, the table, the XML and the fields: four views of one answer, with one selection. */
public final class AnswerViews implements MapPanel.Listener {
  public final MapPanel map;
  public final TablePanel table;
  public final XmlPanel xml;
  public final Inspector inspector = new Inspector();

  private final Session session;
  private final Consumer<String> boxed;
  private final List<Runnable> listeners = new ArrayList<>();
  private @Nullable Result result;
  private BitSet selection = new BitSet();
  private @Nullable Call lookup;

  /** {@code boxed} hears of each box that is dragged on the map. */
  public AnswerViews(
      Session session,
      BackgroundJobs jobs,
      Settings settings,
      NoticeBar notice,
      Consumer<String> boxed) {
    this.session = session;
    this.boxed = boxed;
    MapPanel panel = new MapPanel(session, settings, notice, this);
    map = panel;
    xml = new XmlPanel(jobs);
    table =
        new TablePanel(
            items -> {
              select(items);
              panel.revealSelection();
            },
            panel::zoomToSelection);
  }

  public @Nullable Result result() {
    return result;
  }

  public void onAnswer(Runnable listener) {
    listeners.add(listener);
  }

  /** Shows an answer, or none. */
  public void show(@Nullable Result newResult, MapPanel.Framing framing) {
    result = newResult;
    if (result == null) {
      map.showAnswer(null, List::of, framing);
    } else {
      map.showAnswer(result.plot(), result.rows()::labels, framing);
    }
    table.show(result);
    xml.show(result == null ? List.of() : result.rows().all());
    select(new BitSet());
    listeners.forEach(Runnable::run);
  }

  private void select(BitSet items) {
    if (lookup != null) {
      lookup.cancel();
    }
    selection = items;
    int first = items.nextSetBit(0);
    map.select(items);
    xml.select(first);
    if (result == null || first < 0) {
      inspector.clear();
    } else if (items.cardinality() > 1) {
      inspector.say(DisplayText.count(items.cardinality(), "item") + " selected.");
    } else {
      Row row = result.rows().all().get(first);
      Plot plot = result.plot();
      if (plot == null || !plot.whole.items(mark -> true).get(first)) {
        inspector.show(row, "", null);
      } else if (plot.whole.items(mark -> mark.cached).get(first)) {
        inspector.show(row, "from the cache", ThemeColour.PROBE);
      } else {
        inspector.show(row, "from the warehouse", ThemeColour.REMAINDER);
      }
    }
  }

  @Override
  public void itemClicked(int item, boolean adding) {
    BitSet items = adding ? (BitSet) selection.clone() : new BitSet();
    if (result != null && item >= 0 && item < result.rows().all().size()) {
      items.flip(item);
    }
    select(items);
    table.select(items);
  }

  @Override
  public void featureClicked(Layer layer, int index) {
    QueryRequest request =
        QueryRequest.of(QueryText.all(layer))
            .withMode(QueryRequest.Mode.NO_CACHE)
            .withPage(index, 1);
    lookup =
        session.ask(
            client -> Rows.of(client.query(request).items()).all(),
            rows -> rows.forEach(row -> inspector.show(row, layer.name(), null)));
  }

  @Override
  public void boxed(String box) {
    boxed.accept(box);
  }
}
