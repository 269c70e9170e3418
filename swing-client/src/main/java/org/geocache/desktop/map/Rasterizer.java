package org.geocache.desktop.map;

import java.awt.image.BufferedImage;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import org.geocache.desktop.drawing.Scene;
import org.geocache.desktop.drawing.ScenePainter;
import org.geocache.desktop.drawing.Viewport;
import org.geocache.desktop.session.BackgroundJobs;
import org.jspecify.annotations.Nullable;

/**
 * Paints pictures of the map on a thread of its own. Of the orders that arrive while it is busy it
 * fills only the last, and it keeps the ground of the last picture, so a new selection is cheap.
 */
final class Rasterizer implements AutoCloseable {
  /** What to paint, with {@code density} device pixels to each pixel of the view. */
  record Order(Scene scene, Viewport view, double density) {
    boolean sharesGround(Order other) {
      return scene.ground().equals(other.scene.ground())
          && view.equals(other.view)
          && density == other.density;
    }
  }

  /** A finished picture. */
  record Picture(Order order, BufferedImage image) {}

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(BackgroundJobs.daemons("map rasterizer"));
  private final AtomicReference<@Nullable Order> waiting = new AtomicReference<>();
  private final Consumer<Picture> customer;
  private @Nullable Picture ground;

  /** The customer gets each picture on the event thread. */
  Rasterizer(Consumer<Picture> customer) {
    this.customer = customer;
  }

  void order(Order order) {
    if (waiting.getAndSet(order) == null && !thread.isShutdown()) {
      thread.execute(() -> paint(Objects.requireNonNull(waiting.getAndSet(null))));
    }
  }

  private void paint(Order order) {
    ScenePainter painter = new ScenePainter(order.scene(), order.view(), order.density());
    if (ground == null || !ground.order().sharesGround(order)) {
      ground = new Picture(order, painter.ground());
    }
    Picture picture = new Picture(order, painter.finish(ground.image()));
    SwingUtilities.invokeLater(() -> customer.accept(picture));
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }
}
