package org.geocache.benchmarks;

import java.awt.Component;
import java.awt.Container;
import java.awt.GraphicsEnvironment;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.RepaintManager;
import javax.swing.SwingUtilities;
import org.geocache.desktop.DesktopClient;
import org.geocache.desktop.session.HostProgram;
import org.geocache.engine.QueryEngine;
import org.geocache.server.GeoCacheServer;
import org.geocache.server.limit.Limits;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.Layer;
import org.geocache.warehouse.store.Warehouse;

/**
 * The time of a frame while the desktop client's map is dragged, in the real window.
 *
 * <p>Drag events come at 60 a second. A frame runs from posting one to the display's having taken
 * the painted map, so it includes any wait for the event thread, and the rasterizer works beside it
 * as it does for a user.
 */
final class Panning {
  private static final long FRAME_NANOS = 1_000_000_000L / 60;
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final int RADIUS = 150;
  private static final int FRAMES_PER_LAP = 90;

  private final JComponent map;

  private Panning(JComponent map) {
    this.map = map;
  }

  static Table measure(Bench bench) throws IOException {
    if (GraphicsEnvironment.isHeadless()) {
      throw new IOException("it needs a display; run it under xvfb-run");
    }
    DataSet data = bench.browsing();
    List<String> drawn =
        bench.useTown ? List.of("parks", "streets") : List.of("vegetation", "springs");
    try (Warehouse warehouse = Warehouse.open(data.db());
        QueryEngine engine = Engines.open(warehouse, Engines.DEFAULT_CACHE);
        GeoCacheServer server =
            GeoCacheServer.on(warehouse, engine)
                .limits(Limits.standard().withTime(PATIENCE))
                .start()) {
      Path settings = bench.folder("desktop").resolve("settings");
      Files.write(
          settings,
          server.client().layers().stream()
              .map(layer -> "backdrop." + layer.name() + "=" + drawn.contains(layer.name()))
              .toList());
      Files.writeString(settings, "version=1\n", StandardOpenOption.APPEND);
      long features =
          server.client().layers().stream()
              .filter(layer -> drawn.contains(layer.name()))
              .mapToLong(Layer::features)
              .sum();
      DesktopClient client = DesktopClient.open(new BareHost(server.client(), data.db(), settings));
      try (client) {
        return new Panning(onEventThread(Panning::findMap))
            .measure(String.join(" and ", drawn), features, bench.small ? 1 : 8);
      }
    }
  }

  private Table measure(String layers, long features, int laps) throws IOException {
    String shapes = awaitStill();
    if (Long.parseLong(shapes.replaceAll("\\D", "")) < features) {
      throw new IOException(features + " features, but only " + shapes);
    }
    Table table =
        new Table(
            "Panning the desktop client's map",
            "view",
            "median frame",
            "p99",
            "longest",
            "whole repaint",
            "repaint / frame");
    drag(laps);
    for (int notches : new int[] {0, 6}) {
      onEventThread(() -> wheel(-notches));
      awaitStill();
      Timings frames = drag(laps);
      Timings repaints = repaints();
      table.add(
          notches == 0 ? "everything" : "zoomed in " + notches + " notches",
          Timings.format(frames.median()),
          Timings.format(frames.percentile(99)),
          Timings.format(frames.percentile(100)),
          Timings.format(repaints.median()),
          Table.ratio(repaints.median() / frames.median()));
    }
    table.note(
        "The layers %s: %s, on a map of %d × %d pixels, for %d frames a view."
            .formatted(layers, shapes, map.getWidth(), map.getHeight(), laps * FRAMES_PER_LAP));
    return table;
  }

  /** Drags the map in circles. */
  private Timings drag(int laps) {
    Timings frames = new Timings();
    onEventThread(() -> mouse(MouseEvent.MOUSE_PRESSED, 0));
    for (int frame = 1; frame <= laps * FRAMES_PER_LAP; frame++) {
      double angle = 2 * Math.PI * frame / FRAMES_PER_LAP;
      long start = System.nanoTime();
      onEventThread(() -> mouse(MouseEvent.MOUSE_DRAGGED, angle));
      frames.add(Timings.since(start));
      LockSupport.parkNanos(start + FRAME_NANOS - System.nanoTime());
    }
    onEventThread(() -> mouse(MouseEvent.MOUSE_RELEASED, 0));
    return frames;
  }

  private boolean mouse(int id, double angle) {
    int x = (int) (map.getWidth() / 2.0 + RADIUS * Math.cos(angle));
    int y = (int) (map.getHeight() / 2.0 + RADIUS * Math.sin(angle));
    map.dispatchEvent(
        new MouseEvent(
            map, id, 0, InputEvent.BUTTON1_DOWN_MASK, x, y, 1, false, MouseEvent.BUTTON1));
    RepaintManager.currentManager(map).paintDirtyRegions();
    Toolkit.getDefaultToolkit().sync();
    return true;
  }

  /** Jumps past the picture's margin, and times the new one: a frame's cost if it painted all. */
  private Timings repaints() throws IOException {
    Timings repaints = new Timings();
    onEventThread(() -> mouse(MouseEvent.MOUSE_PRESSED, 0));
    for (int jump = 1; jump <= 10; jump++) {
      double angle = Math.PI * jump;
      awaitStill();
      long start = System.nanoTime();
      onEventThread(() -> mouse(MouseEvent.MOUSE_DRAGGED, angle));
      await(state -> !state.equals("Painting"));
      repaints.add(Timings.since(start));
    }
    onEventThread(() -> mouse(MouseEvent.MOUSE_RELEASED, 0));
    return repaints;
  }

  private boolean wheel(int notches) {
    int x = map.getWidth() / 2;
    int y = map.getHeight() / 2;
    map.dispatchEvent(
        new MouseWheelEvent(
            map,
            MouseEvent.MOUSE_WHEEL,
            0,
            0,
            x,
            y,
            0,
            false,
            MouseWheelEvent.WHEEL_UNIT_SCROLL,
            1,
            notches));
    return true;
  }

  private String awaitStill() throws IOException {
    return await(
        state -> {
          LockSupport.parkNanos(FRAME_NANOS);
          return state.endsWith(" drawn") && !state.startsWith("0 ");
        });
  }

  /** Waits on what the map tells a screen reader. */
  private String await(Predicate<String> wanted) throws IOException {
    long start = System.nanoTime();
    while (Timings.since(start) < PATIENCE.toMillis()) {
      String state =
          onEventThread(
              () -> String.valueOf(map.getAccessibleContext().getAccessibleDescription()));
      if (wanted.test(state)) {
        return state;
      }
      LockSupport.parkNanos(2_000_000);
    }
    throw new IOException("the map was never finished");
  }

  private static JComponent findMap() {
    Deque<Component> left = new ArrayDeque<>(List.of(Window.getWindows()));
    while (!("Map".equals(left.element().getName()) && left.element().isShowing())) {
      if (left.remove() instanceof Container parent) {
        left.addAll(List.of(parent.getComponents()));
      }
    }
    return (JComponent) left.element();
  }

  private static <T> T onEventThread(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, SwingUtilities::invokeLater).join();
  }

  /** A server and nothing else. */
  private record BareHost(GeoCacheClient server, Path warehouse, Path settings)
      implements HostProgram {
    @Override
    public GeoCacheClient connect(String address, String token) {
      return GeoCacheClient.to(address).token(token).build();
    }

    @Override
    public List<Example> examples() {
      return List.of();
    }

    @Override
    public List<Path> writeDemoTown(Path folder) {
      return List.of();
    }
  }
}
