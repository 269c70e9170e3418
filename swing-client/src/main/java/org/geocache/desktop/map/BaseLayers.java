package org.geocache.desktop.map;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.geocache.desktop.drawing.MapShape;
import org.geocache.desktop.session.QueryText;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.session.Settings;
import org.geocache.desktop.widget.NoticeBar;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.Call;
import org.geocache.soap.Extent;
import org.geocache.soap.Layer;
import org.geocache.soap.QueryRequest;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The layers that the user has put under the answer, each in its colour and in the map's CRS. */
public final class BaseLayers {
  /** A warehouse with no more features than this is shown whole until the user chooses. */
  private static final int SMALL_WAREHOUSE = 20_000;

  /** The layers that are fetched at one time, so that the server has room for queries. */
  private static final int MAX_AT_ONCE = 4;

  /** Quiet colours that read on both themes, and leave teal and orange to the answer. */
  private static final List<Integer> PALETTE =
      List.of(0x8b93a7, 0xc98b9b, 0xb790b4, 0x8f9bcc, 0x9aa878, 0xa89284);

  /** The colours that maps give to water, plants, ways and buildings, by a word of the name. */
  private static final List<Map.Entry<String, Integer>> CONVENTIONS =
      List.of(
          Map.entry("water|river|lake|stream|canal|spring|sea", 0x5b9fdc),
          Map.entry("park|forest|wood|vegetation|garden", 0x74b06a),
          Map.entry("road|highway|rail|railroad|railway", 0x7d8491),
          Map.entry("street|path|track", 0xa3a8b2),
          Map.entry("building|house", 0xb39a8b));

  /** What a plot was drawn from. */
  private record Source(Layer layer, @Nullable String crs) {}

  private final Session session;
  private final Settings settings;
  private final NoticeBar notice;
  private final Runnable changed;
  private final Map<Source, Call> pending = new HashMap<>();
  private final Map<Source, Optional<Plot>> plots = new HashMap<>();

  BaseLayers(Session session, Settings settings, NoticeBar notice, Runnable changed) {
    this.session = session;
    this.settings = settings;
    this.notice = notice;
    this.changed = changed;
  }

  public boolean isChosen(Layer layer) {
    long features = session.news().layers().stream().mapToLong(Layer::features).sum();
    return layer.extent() != null
        && settings.flag("backdrop." + layer.name(), features <= SMALL_WAREHOUSE);
  }

  public List<Layer> chosen() {
    return session.news().layers().stream().filter(this::isChosen).toList();
  }

  public void choose(Layer layer, boolean on) {
    settings.put("backdrop." + layer.name(), on);
    changed.run();
  }

  public Color color(Layer layer) {
    int place = Math.max(0, session.news().layers().indexOf(layer));
    String name = layer.name().toLowerCase(Locale.ROOT);
    int usual =
        CONVENTIONS.stream()
            .filter(rule -> name.matches("(.*\\P{L})?(" + rule.getKey() + ")s?(\\P{L}.*)?"))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(PALETTE.get(place % PALETTE.size()));
    return new Color(settings.number("colour." + layer.name(), usual));
  }

  public void setColor(Layer layer, Color color) {
    settings.put("colour." + layer.name(), color.getRGB() & 0xffffff);
    changed.run();
  }

  boolean busy() {
    return !pending.isEmpty();
  }

  /** The layers that are drawn, from the bottom up: broad areas, small ones, lines, points. */
  List<Map.Entry<Layer, Plot>> drawn() {
    List<Map.Entry<Layer, Plot>> drawn = new ArrayList<>();
    plots.forEach((source, plot) -> plot.ifPresent(it -> drawn.add(Map.entry(source.layer(), it))));
    drawn.sort(
        Comparator.<Map.Entry<Layer, Plot>, MapShape.Kind>comparing(
                it -> it.getValue().whole.kind())
            .thenComparingDouble(it -> -it.getValue().whole.typicalSize())
            .thenComparing(it -> it.getKey().name()));
    return drawn;
  }

  /** The box around those of some layers that lie in the map's CRS, or are drawn in it. */
  Envelope bounds(List<Layer> layers, @Nullable String mapCrs) {
    Envelope box = new Envelope();
    for (Layer layer : layers) {
      Extent extent = layer.extent();
      if (extent != null && QueryText.sameCrs(layer.crs(), mapCrs)) {
        box.expandToInclude(extent.minX(), extent.minY());
        box.expandToInclude(extent.maxX(), extent.maxY());
      }
    }
    drawn().stream()
        .filter(drawn -> layers.contains(drawn.getKey()))
        .forEach(drawn -> box.expandToInclude(drawn.getValue().whole.bounds));
    return box;
  }

  /** The layer that is drawn above the others. */
  public Optional<Layer> top() {
    return drawn().stream().map(Map.Entry::getKey).reduce((lower, upper) -> upper);
  }

  /** Fetches the chosen layers that are missing or have changed, and lets the others go. */
  void update(@Nullable String mapCrs) {
    Set<Source> wanted = new HashSet<>();
    for (Layer layer : chosen()) {
      wanted.add(new Source(layer, QueryText.sameCrs(layer.crs(), mapCrs) ? layer.crs() : mapCrs));
    }
    pending.forEach(
        (source, call) -> {
          if (!wanted.contains(source)) {
            call.cancel();
          }
        });
    pending.keySet().retainAll(wanted);
    plots.keySet().retainAll(wanted);
    for (Source source : wanted) {
      if (session.online()
          && pending.size() < MAX_AT_ONCE
          && !plots.containsKey(source)
          && !pending.containsKey(source)) {
        fetch(source);
      }
    }
  }

  private void fetch(Source source) {
    QueryRequest request =
        QueryRequest.of(QueryText.backdrop(source.layer(), source.crs()))
            .withMode(QueryRequest.Mode.NO_CACHE);
    List<Layer> layers = session.news().layers();
    Call call =
        session.ask(
            client ->
                Optional.ofNullable(Plot.of(request, client.draw(Plot.drawn(request)), layers)),
            plot -> {
              pending.remove(source);
              plots.put(source, plot);
              changed.run();
            },
            fault -> {
              pending.remove(source);
              if (Session.isOfConnection(fault)) {
                session.lose(fault);
              } else {
                plots.put(source, Optional.empty());
                String message = source.layer().name() + " cannot be drawn: " + fault.getMessage();
                notice.warn(
                    message, Widgets.action("Try Again", null, () -> retry(source, message)));
                changed.run();
              }
            });
    pending.put(source, call);
  }

  private void retry(Source source, String message) {
    notice.retract(message);
    plots.remove(source);
    changed.run();
  }
}
