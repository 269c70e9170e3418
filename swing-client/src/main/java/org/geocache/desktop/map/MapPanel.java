package org.geocache.desktop.map;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.GridBagLayout;
import java.awt.Point;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.Box;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.Timer;
import org.geocache.desktop.drawing.Drawing;
import org.geocache.desktop.drawing.MapLayer;
import org.geocache.desktop.drawing.MapShape;
import org.geocache.desktop.drawing.Scene;
import org.geocache.desktop.drawing.SvgBackdrop;
import org.geocache.desktop.drawing.Viewport;
import org.geocache.desktop.session.QueryText;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.session.Settings;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.EmptyState;
import org.geocache.desktop.widget.LineIcon;
import org.geocache.desktop.widget.NoticeBar;
import org.geocache.desktop.widget.Theme;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.CachedRegion;
import org.geocache.soap.Layer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The map with its tools. It composes the scene from the answer, the backdrop and the regions. */
public final class MapPanel implements MapCanvas.Listener {
  private static final int REACH = 7;
  private static final int SHARPEN_MILLIS = 180;

  /** How the view follows a new answer. */
  public enum Framing {
    /** It stays, unless the answer is in another CRS. */
    KEEP,
    /** It widens to take in what lies outside. */
    WIDEN,
    /** It fits the answer, unless that is all in view and not small. */
    FIT
  }

  /** Hears what the user asks of the map. */
  public interface Listener {
    /** An item of the answer was clicked, or nothing at all if {@code item} is -1. */
    void itemClicked(int item, boolean adding);

    /** The feature at {@code index} of a backdrop layer was clicked. */
    void featureClicked(Layer layer, int index);

    /** A box was dragged; {@code box} is XQuery in the map's CRS. */
    void boxed(String box);
  }

  public final JPanel component = new JPanel(new BorderLayout());
  public final EmptyState emptyState = new EmptyState("Map message");
  public final BaseLayers backdrop;
  public final MapCanvas canvas;
  public final List<Action> actions;

  private final Session session;
  private final Listener listener;
  private final JLabel position = Widgets.named(Widgets.muted(" "), "Coordinates");
  private final JLabel state = Widgets.named(Widgets.muted(""), "Map state");
  private final Action boxTool;
  private final Timer sharpener;
  private final List<Runnable> backdropListeners = new ArrayList<>();
  private boolean showRegions;
  private boolean showLabels;
  private @Nullable Plot answer;
  private Supplier<List<String>> answerLabels = List::of;
  private @Nullable String crs;
  private boolean framed;
  private BitSet selection = new BitSet();
  private List<MapShape> picked = List.of();
  private long chosenRegion = -1;
  private List<Object> sharpenedFor = List.of();

  public MapPanel(Session session, Settings settings, NoticeBar notice, Listener listener) {
    this.session = session;
    this.listener = listener;
    canvas = Widgets.named(new MapCanvas(this), "Map");
    backdrop = new BaseLayers(session, settings, notice, this::update);
    sharpener = Widgets.delayed(SHARPEN_MILLIS, this::sharpen);
    showRegions = settings.flag("regions", true);
    showLabels = settings.flag("labels", true);
    boxTool = Widgets.toggle("Query a Box (Shift+Drag)", LineIcon.BOX, false, canvas::useBoxTool);
    Consumer<Boolean> regions =
        on -> {
          showRegions = on;
          settings.put("regions", on);
          compose();
        };
    Consumer<Boolean> labels =
        on -> {
          showLabels = on;
          settings.put("labels", on);
          compose();
        };
    actions =
        List.of(
            Widgets.keyed("ctrl B", boxTool),
            Widgets.keyed(
                "ctrl R", Widgets.toggle("Cached Regions", LineIcon.REGIONS, showRegions, regions)),
            Widgets.toggle("Labels", LineIcon.LABELS, showLabels, labels),
            Widgets.keyed(
                "ctrl MINUS", Widgets.action("Zoom Out", LineIcon.MINUS, () -> canvas.zoom(0.5))),
            Widgets.keyed(
                "ctrl EQUALS", Widgets.action("Zoom In", LineIcon.PLUS, () -> canvas.zoom(2))),
            Widgets.action("Zoom to Selection", LineIcon.TARGET, this::zoomToSelection),
            Widgets.keyed("ctrl 0", Widgets.action("Fit", LineIcon.FIT, this::fit)));
    List<Component> tools = new ArrayList<>(List.of(state, Box.createHorizontalStrut(6)));
    actions.forEach(action -> tools.add(Widgets.tool(action)));
    JPanel heading = Widgets.heading("Map", tools.toArray(Component[]::new));
    position.setBorder(Widgets.padding(0, 10));
    position.setMinimumSize(new Dimension());
    heading.add(position, 1);
    canvas.setLayout(new GridBagLayout());
    canvas.add(emptyState);
    component.add(heading, BorderLayout.NORTH);
    component.add(canvas);
    Widgets.themed(component, it -> compose());
    session.onChange(this::update);
  }

  public @Nullable String crs() {
    return crs;
  }

  /** Tells {@code watcher} whenever the backdrop or the answer may have changed. */
  public void onBackdrop(Runnable watcher) {
    backdropListeners.add(watcher);
  }

  /** The layers under the answer, from the bottom up, as finely as they are drawn. */
  public List<SvgBackdrop.Sheet> sheets() {
    Viewport view = canvas.target();
    return backdrop.drawn().stream()
        .map(
            drawn ->
                new SvgBackdrop.Sheet(
                    drawn.getKey().name(),
                    drawn.getValue().sheet(null).covering(view),
                    backdrop.color(drawn.getKey())))
        .toList();
  }

  public void close() {
    sharpener.stop();
    canvas.close();
  }

  public void showAnswer(@Nullable Plot newAnswer, Supplier<List<String>> labels, Framing framing) {
    Plot old = answer;
    if (old != null) {
      old.cancel();
    }
    answer = newAnswer;
    answerLabels = labels;
    selection = new BitSet();
    picked = List.of();
    Plot plot = answer;
    if (plot != null && !adopt(plot.whole) && framing != Framing.KEEP) {
      Viewport view = canvas.target();
      Rectangle2D box = view.toScreen(plot.whole.bounds);
      boolean small = box.getWidth() < view.width() / 3.0 && box.getHeight() < view.height() / 3.0;
      boolean inView = view.bounds().covers(plot.whole.bounds);
      if (framing == Framing.FIT && (small || !inView)) {
        zoomTo(plot.whole.bounds);
      } else if (!inView) {
        Envelope both = view.bounds();
        both.expandToInclude(plot.whole.bounds);
        zoomTo(both);
      }
    }
    update();
  }

  public void select(BitSet items) {
    selection = items;
    picked = List.of();
    compose();
  }

  /** Pans to the selection if none of it is in view. */
  public void revealSelection() {
    Envelope box = selectionBounds();
    if (!box.isNull() && !canvas.target().bounds().intersects(box)) {
      canvas.glideTo(canvas.target().centred(box.centre().x, box.centre().y));
    }
  }

  public void zoomToSelection() {
    Envelope box = selectionBounds();
    box.expandBy(box.getWidth() / 3, box.getHeight() / 3);
    zoomTo(box);
    if (!box.isNull() && box.getDiameter() == 0) {
      canvas.zoom(4);
    }
  }

  /** Marks a region, or none for -1. */
  public void chooseRegion(long id) {
    chosenRegion = id;
    compose();
  }

  public void zoomToRegion(CachedRegion region) {
    MapShape area = session.news().areas().get(region.id());
    if (area != null && QueryText.sameCrs(region.crs(), crs)) {
      zoomTo(area.bounds);
    }
  }

  public void zoomToLayers(List<Layer> layers) {
    zoomTo(backdrop.bounds(layers, crs));
  }

  /** Fits the answer; if there is none or it is fitted already, everything that is drawn. */
  private void fit() {
    Plot plot = answer;
    Envelope box = plot == null ? new Envelope() : plot.whole.bounds.copy();
    if (box.isNull() || canvas.target().fitted(box).equals(canvas.target())) {
      plots().forEach(each -> box.expandToInclude(each.whole.bounds));
    }
    zoomTo(box);
  }

  private void zoomTo(Envelope box) {
    if (!box.isNull()) {
      canvas.glideTo(canvas.target().fitted(box));
    }
  }

  private Envelope selectionBounds() {
    Plot plot = answer;
    Envelope box = plot == null ? new Envelope() : plot.whole.bounds(selection);
    picked.forEach(mark -> box.expandToInclude(mark.bounds));
    return box;
  }

  private List<Plot> plots() {
    return Stream.concat(
            backdrop.drawn().stream().map(Map.Entry::getValue), Stream.ofNullable(answer))
        .toList();
  }

  /** Takes the CRS of a drawing and jumps to it, unless the map is in that CRS already. */
  private boolean adopt(Drawing drawing) {
    if (framed && QueryText.sameCrs(crs, drawing.crs)) {
      crs = crs == null ? drawing.crs : crs;
      double stretch = drawing.frame.stretch();
      if (drawing.crs != null && Math.abs(stretch / canvas.target().stretch() - 1) > 0.05) {
        canvas.jumpTo(canvas.target().stretched(stretch));
      }
      return false;
    }
    crs = drawing.crs;
    framed = true;
    canvas.jumpTo(
        drawing.frame.resized(canvas.getWidth(), canvas.getHeight()).fitted(drawing.bounds));
    return true;
  }

  /** Brings the backdrop in step with the user's choice, and frames it if it is all there is. */
  private void update() {
    List<Layer> chosen = backdrop.chosen();
    if (answer == null && chosen.stream().noneMatch(it -> QueryText.sameCrs(it.crs(), crs))) {
      crs = null;
      framed = false;
    }
    if (!framed && crs == null && !chosen.isEmpty()) {
      crs = chosen.get(0).crs();
    }
    backdrop.update(crs);
    if (!framed && !plots().isEmpty()) {
      adopt(plots().get(0).whole);
      canvas.jumpTo(canvas.target().fitted(backdrop.bounds(chosen, crs)));
    }
    compose();
    hovered(canvas.getMousePosition());
    backdropListeners.forEach(Runnable::run);
  }

  private void compose() {
    Plot plot = answer;
    List<MapLayer> sheets =
        backdrop.drawn().stream()
            .filter(drawn -> framed)
            .map(drawn -> drawn.getValue().sheet(backdrop.color(drawn.getKey())))
            .toList();
    List<Scene.Outline> regions = new ArrayList<>();
    for (CachedRegion region : session.news().regions()) {
      MapShape area = session.news().areas().get(region.id());
      boolean chosen = region.id() == chosenRegion;
      if (framed
          && area != null
          && (showRegions || chosen)
          && QueryText.sameCrs(region.crs(), crs)) {
        regions.add(new Scene.Outline(area, chosen));
      }
    }
    Scene.Ground ground =
        new Scene.Ground(
            Theme.current(),
            UIScale.getUserScaleFactor(),
            sheets,
            plot == null ? null : plot.sheet(null));
    List<String> labels = showLabels ? answerLabels.get() : List.of();
    Legend key = framed ? new Legend(plot == null ? null : plot.whole, regions.size(), crs) : null;
    canvas.showScene(new Scene(ground, selection, picked, labels, regions), key);
  }

  private void sharpen() {
    plots().forEach(plot -> plot.sharpen(session, canvas, this::compose));
    compose();
  }

  @Override
  public void changed() {
    List<Plot> plots = plots();
    List<Object> situation = List.of(canvas.target(), plots, session.online());
    if (!situation.equals(sharpenedFor)) {
      sharpenedFor = situation;
      sharpener.restart();
    }
    boolean fetching = backdrop.busy() || plots.stream().anyMatch(Plot::busy);
    state.setText(fetching ? "Drawing…" : "");
    int shapes = plots.stream().mapToInt(plot -> plot.whole.marks.size()).sum();
    String rest =
        fetching || sharpener.isRunning()
            ? "Fetching"
            : DisplayText.count(shapes, "shape") + " drawn";
    canvas.getAccessibleContext().setAccessibleDescription(canvas.settled() ? rest : "Painting");
  }

  @Override
  public void clicked(Point pixel, boolean adding) {
    MapShape mark = pick(answer, pixel);
    listener.itemClicked(mark == null ? -1 : mark.item, adding);
    List<Map.Entry<Layer, Plot>> drawn = backdrop.drawn();
    for (int i = drawn.size() - 1; i >= 0 && mark == null && !adding; i--) {
      mark = pick(drawn.get(i).getValue(), pixel);
      if (mark != null) {
        picked = List.of(mark);
        compose();
        listener.featureClicked(drawn.get(i).getKey(), mark.item);
      }
    }
  }

  private @Nullable MapShape pick(@Nullable Plot plot, Point pixel) {
    if (plot == null) {
      return null;
    }
    Viewport view = canvas.view();
    Drawing drawing = plot.sheet(null).at(view, pixel.x, pixel.y);
    return drawing.pick(view, pixel.x, pixel.y, UIScale.scale(REACH));
  }

  @Override
  public void boxed(Envelope box) {
    boxTool.putValue(Action.SELECTED_KEY, false);
    if (framed) {
      listener.boxed(QueryText.box(box, canvas.view().decimals()));
    }
  }

  @Override
  public void hovered(@Nullable Point pixel) {
    Viewport view = canvas.view();
    String text = crs == null ? " " : crs;
    if (pixel != null && framed) {
      String number = "%." + view.decimals() + "f";
      text +=
          String.format(
              Locale.ROOT,
              "    " + number + ",  " + number,
              view.worldX(pixel.x),
              view.worldY(pixel.y));
      canvas.point(pick(answer, pixel) != null);
    }
    position.setText(text);
  }
}
