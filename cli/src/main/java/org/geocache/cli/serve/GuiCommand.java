package org.geocache.cli.serve;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.geocache.GeoCacheException;
import org.geocache.cli.backend.BackendOptions;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.cli.backend.RemoteBackend;
import org.geocache.cli.command.Subcommand;
import org.geocache.cli.demo.DemoTown;
import org.geocache.cli.query.ExampleQueries;
import org.geocache.desktop.DesktopClient;
import org.geocache.desktop.session.HostProgram;
import org.geocache.server.GeoCacheServer;
import org.geocache.server.limit.Limits;
import org.geocache.soap.GeoCacheClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "gui",
    description = {
      "Open the desktop client.",
      "Without --server it serves the warehouse to itself, on loopback, until the window closes."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache gui",
      "  geocache gui --db utah --cache-size 16m",
      "  geocache gui --server http://localhost:8080/geocache"
    })
public final class GuiCommand extends Subcommand {
  private static final int MAX_STOP_SECONDS = 20;

  @Mixin BackendOptions where;
  @Mixin CacheOptions cache;

  @Option(names = "--last", description = "Connect to the server that was used last.")
  private boolean last;

  @Option(
      names = "--settings",
      paramLabel = "FILE",
      description =
          "Where the layout is remembered. Default: ~/.config/geocache/desktop.properties.")
  private @Nullable Path settings;

  @Override
  public int run() throws IOException {
    String address = address();
    if (address != null && cache.given()) {
      throw wrongUsage(
          "a server has its own cache: give --policy and --cache-size to 'geocache serve'");
    }
    requireDisplay();
    // On Ctrl+C the unsaved queries are remembered, and the warehouse is closed in good order.
    Thread main = Thread.currentThread();
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    Thread hook =
        new Thread(
            () -> {
              main.interrupt();
              ended.completeOnTimeout(false, MAX_STOP_SECONDS, TimeUnit.SECONDS).join();
            });
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      if (address == null) {
        showLocal();
      } else {
        show(new Wiring(RemoteBackend.client(address, where.token()), null));
      }
    } finally {
      if (hook.getState() == Thread.State.NEW) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
      ended.complete(true);
    }
    return 0;
  }

  private void showLocal() throws IOException {
    // Nobody else waits for this server, and its one user can cancel.
    Limits limits = Limits.standard().withTime(Duration.ofMinutes(9));
    try (LocalBackend local = where.openOrCreateLocal(cache);
        GeoCacheServer server =
            GeoCacheServer.on(local.warehouse(), local.engine()).limits(limits).start()) {
      local.followExist(LocalBackend.EXIST_INTERVAL);
      show(new Wiring(server.client(), where.folder().toAbsolutePath().normalize()));
    }
  }

  private @Nullable String address() {
    URI server = where.server();
    if (!last) {
      return server == null ? null : server.toString();
    }
    if (server != null) {
      throw wrongUsage("--last and --server both name a server");
    }
    return DesktopClient.lastServer(settingsFile())
        .orElseThrow(() -> wrongUsage("no server has been used yet: name one with --server"));
  }

  private static void requireDisplay() {
    try {
      GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
    } catch (HeadlessException | AWTError | UnsatisfiedLinkError e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "the desktop client needs a display (see DISPLAY), and a Java that is not headless",
          e);
    }
  }

  /** An interrupt closes the window. It is not passed on, since it would break the saving. */
  private void show(HostProgram host) throws IOException {
    try (DesktopClient client = DesktopClient.open(host)) {
      client.awaitClose();
    } catch (InterruptedException e) {
      terminal().err().println("Interrupted.");
    }
  }

  private Path settingsFile() {
    if (settings != null) {
      return settings;
    }
    String configured = System.getenv("XDG_CONFIG_HOME");
    Path home =
        configured == null || configured.isBlank()
            ? Path.of(System.getProperty("user.home"), ".config")
            : Path.of(configured);
    return home.resolve("geocache").resolve("desktop.properties");
  }

  /** What the command line lends to the window. */
  private final class Wiring implements HostProgram {
    private final GeoCacheClient server;
    private final @Nullable Path warehouse;

    Wiring(GeoCacheClient server, @Nullable Path warehouse) {
      this.server = server;
      this.warehouse = warehouse;
    }

    @Override
    public GeoCacheClient server() {
      return server;
    }

    @Override
    public @Nullable Path warehouse() {
      return warehouse;
    }

    @Override
    public GeoCacheClient connect(String address, String token) throws IOException {
      return RemoteBackend.client(address, token);
    }

    @Override
    public Path settings() {
      return settingsFile();
    }

    @Override
    public List<Example> examples() {
      return ExampleQueries.all().stream().map(it -> new Example(it.title(), it.text())).toList();
    }

    @Override
    public List<Path> writeDemoTown(Path folder) throws IOException {
      return DemoTown.standard().writeGml(folder);
    }
  }
}
