package org.geocache.desktop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import org.geocache.desktop.session.HostProgram;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.session.Settings;
import org.geocache.desktop.shell.MainWindow;
import org.geocache.desktop.widget.Theme;

/**
 * The desktop client's window: layers, an XQuery editor, a map, the answer as a table and as XML,
 * and what the cache did. Its methods are not for the event thread.
 */
public final class DesktopClient implements AutoCloseable {
  private final Settings settings;
  private final CountDownLatch closed;
  private final MainWindow window;

  private DesktopClient(Settings settings, CountDownLatch closed, MainWindow window) {
    this.settings = settings;
    this.closed = closed;
    this.window = window;
  }

  /** Shows the window. It connects in the background, and tells the user if that fails. */
  public static DesktopClient open(HostProgram host) {
    Settings settings = Settings.read(host.settings());
    List<HostProgram.Example> examples = host.examples();
    CountDownLatch closed = new CountDownLatch(1);
    Supplier<MainWindow> opening =
        () -> {
          Theme.prepare();
          (settings.flag(MainWindow.DARK, false) ? Theme.DARK : Theme.LIGHT).apply();
          MainWindow window = new MainWindow(host, examples, settings, closed::countDown);
          window.open();
          return window;
        };
    MainWindow window = CompletableFuture.supplyAsync(opening, SwingUtilities::invokeLater).join();
    return new DesktopClient(settings, closed, window);
  }

  /** The address of the last server that answered, other than one in the client's own process. */
  public static Optional<String> lastServer(Path settings) {
    String address = Settings.read(settings).text(Session.LAST_SERVER, "");
    return address.isEmpty() ? Optional.empty() : Optional.of(address);
  }

  /** Waits until the user closes the window. */
  public void awaitClose() throws InterruptedException {
    closed.await();
  }

  /** Closes the window if it is open, and saves the settings. */
  @Override
  public void close() throws IOException {
    CompletableFuture.runAsync(window::close, SwingUtilities::invokeLater).join();
    settings.save();
  }
}
