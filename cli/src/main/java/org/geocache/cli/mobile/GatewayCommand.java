package org.geocache.cli.mobile;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.geocache.cli.backend.RemoteBackend;
import org.geocache.cli.command.Subcommand;
import org.geocache.mobile.Gateway;
import org.geocache.soap.GeoCacheClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "gateway",
    sortOptions = false,
    description = {
      "Let a cluster of mobile clients answer each other's queries, until Ctrl+C or SIGTERM.",
      "It prints its address, and keeps only which client holds which region."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache gateway --server localhost:8080",
      "  geocache nearby springs --track trip.gpx --server localhost:8080 --gateway localhost:8081"
    })
public final class GatewayCommand extends Subcommand {
  @Option(
      names = "--server",
      paramLabel = "URL",
      required = true,
      description = "The SOAP server behind the slow link.")
  private String server = "";

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description = "The server's token. Default: the variable GEOCACHE_TOKEN.")
  private @Nullable String token;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port; 0 takes any free one. Default: 8081.")
  private int port = 8081;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. Whoever reaches it is trusted. Default: 127.0.0.1.")
  private String host = "127.0.0.1";

  @Option(
      names = "--lifespan",
      paramLabel = "SECONDS",
      description = "How long a client's region is used. Default: 1800.")
  private long lifespan = 1800;

  @Option(
      names = "--regions",
      paramLabel = "N",
      description = "The most regions of a layer. Default: 10000.")
  private int regions = 10_000;

  @Option(
      names = "--patience",
      paramLabel = "MILLIS",
      description = "How long a query waits for other clients. Default: 500.")
  private long patience = 500;

  @Option(names = "--quiet", description = "Log no line for each query.")
  private boolean quiet;

  @Override
  public int run() throws IOException {
    if (port < 0 || port > 0xFFFF) {
      throw wrongUsage("--port lies between 0 and 65535");
    }
    if (lifespan < 0 || patience < 0 || regions < 1) {
      throw wrongUsage("--lifespan and --patience must be 0 or more, and --regions 1 or more");
    }
    GeoCacheClient upstream =
        RemoteBackend.client(server, token != null ? token : System.getenv("GEOCACHE_TOKEN"));
    try (Gateway gateway =
        Gateway.start(
            upstream,
            new InetSocketAddress(host, port),
            Duration.ofSeconds(lifespan),
            regions,
            Duration.ofMillis(patience),
            this::log)) {
      InetSocketAddress address = gateway.address();
      terminal().println(address.getHostString() + ":" + address.getPort());
      if (!address.getAddress().isLoopbackAddress()) {
        terminal().err().println("geocache: whoever reaches this port can read every layer");
      }
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      terminal().err().println("Interrupted.");
    }
    return 0;
  }

  private void log(String line) {
    if (!quiet) {
      // Layer names and filters come from clients.
      terminal().err().println(line.replaceAll("\\p{Cc}", " "));
    }
  }
}
