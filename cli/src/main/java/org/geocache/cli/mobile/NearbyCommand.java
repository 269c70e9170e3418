package org.geocache.cli.mobile;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.geocache.cli.backend.BackendOptions;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.cli.backend.RemoteBackend;
import org.geocache.cli.command.ByteSize;
import org.geocache.cli.command.Failures;
import org.geocache.cli.command.Subcommand;
import org.geocache.crs.Crs;
import org.geocache.crs.Transformation;
import org.geocache.mobile.MobileCache;
import org.geocache.mobile.Strategy;
import org.geocache.server.GeoCacheServer;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Layer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "nearby",
    sortOptions = false,
    description = {
      "Ask what is near a position, or each position of a track, through a mobile cache.",
      "A line has the position's number, 'cache' or 'link', the distance and the fields."
          + " Lengths are in the layer's units."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache nearby springs --at 425000,4512000 -k 3 --server localhost:8080",
      "  geocache nearby towns --track trip.gpx --radius 5000 --where 'POP2000 > 500'",
      "  geocache nearby rivers --track trip.csv --window 4000 --join springs --distance 200"
    })
public final class NearbyCommand extends Subcommand {
  @Parameters(paramLabel = "LAYER", description = "The layer to ask.")
  private String layer = "";

  @Option(names = "--at", paramLabel = "X,Y", description = "One position.")
  private @Nullable String at;

  @Option(
      names = "--track",
      paramLabel = "FILE",
      description = "A GPX file, or CSV with x and y or lon and lat, and perhaps time.")
  private @Nullable Path trackFile;

  @Option(
      names = "--crs",
      paramLabel = "EPSG:n",
      description = "The positions' CRS. Default: WGS 84 for lon and lat, else the layer's.")
  private @Nullable String crs;

  @Mixin NearbyQuery query = new NearbyQuery();

  @Option(
      names = "--scheme",
      paramLabel = "WORD",
      description =
          "Proactive caching in the form full, compact or adaptive; or regions with the placement"
              + " ad-hoc, spatial, temporal, threshold, bound or sqi. Default: the library's.")
  private @Nullable String scheme;

  @Option(
      names = "--replacement",
      paramLabel = "WORD",
      description = "With --scheme: grd3, lru or far. Default: grd3.")
  private Strategy.@Nullable Replacement replacement;

  @Option(
      names = "--cache-size",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description = "Default: 16m.")
  private @Nullable Long capacity;

  @Option(
      names = "--cache-file",
      paramLabel = "FILE",
      description = "With --server: keep the cache in this file, from one run to the next.")
  private @Nullable Path cacheFile;

  @Option(
      names = "--ttl",
      paramLabel = "SECONDS",
      description = "How long, in the track's time, a layer's version is trusted. Default: 600.")
  private @Nullable Long timeToLive;

  @Option(
      names = "--gateway",
      paramLabel = "HOST:PORT",
      description = "Join the cluster of this gateway to the --server.")
  private @Nullable String gateway;

  @Option(
      names = "--pause",
      paramLabel = "SECONDS",
      description = "Wait this long after each position, serving the cluster. Default: 0.")
  private double pause;

  @Option(names = "--json", description = "Print a line of JSON for each position.")
  private boolean json;

  @Mixin BackendOptions where = new BackendOptions();

  /**
   * The track's time; without one, a second passes from each position to the next, or the real time
   * if the cache is kept.
   */
  private Instant now = Instant.EPOCH;

  @Override
  public int run() throws IOException, InterruptedException {
    if (!(pause >= 0)) {
      throw wrongUsage("--pause must be 0 or more");
    }
    checked(() -> query.at(layer, 0, 0));
    Track track = track();
    URI server = where.server();
    if (server != null) {
      return follow(track, RemoteBackend.client(server.toString(), where.token()));
    }
    if (cacheFile != null) {
      throw wrongUsage("--cache-file needs --server, whose layers it keeps");
    }
    if (gateway != null) {
      throw wrongUsage("--gateway needs --server, which is asked when the gateway is away");
    }
    try (LocalBackend local = where.openLocal(new CacheOptions());
        GeoCacheServer own = GeoCacheServer.on(local.warehouse(), local.engine()).start()) {
      return follow(track, own.client());
    }
  }

  private Track track() throws IOException {
    if (trackFile != null && at == null) {
      return Track.read(trackFile);
    }
    if (trackFile != null || at == null) {
      throw wrongUsage("give either --at or --track");
    }
    String[] parts = at.split(",", -1);
    if (parts.length != 2) {
      throw wrongUsage("--at takes two numbers, X,Y");
    }
    double x = checked(() -> Track.number(parts[0], "X", 1e15, "--at"));
    double y = checked(() -> Track.number(parts[1], "Y", 1e15, "--at"));
    return new Track(List.of(new Track.Fix(x, y, null)), false);
  }

  private int follow(Track track, GeoCacheClient server) throws IOException, InterruptedException {
    NearbyOutput output = new NearbyOutput(terminal(), json);
    try (MobileCache cache = cache(server)) {
      UnaryOperator<Coordinate> toLayer = toLayer(track, server);
      for (Track.Fix fix : track.fixes()) {
        now =
            fix.time() != null
                ? fix.time()
                : cacheFile != null ? Instant.now() : now.plusSeconds(1);
        Coordinate position = toLayer.apply(new Coordinate(fix.x(), fix.y()));
        output.print(position.x, position.y, cache.ask(query.at(layer, position.x, position.y)));
        Thread.sleep((long) (1000 * pause));
      }
    }
    String field = query.filteredField();
    if (field != null && output.foundNothing()) {
      requireField(described(server), field);
    }
    return output.finish() ? 0 : Failures.FAILED;
  }

  /** A misspelt field would otherwise look like an empty neighbourhood. */
  private static void requireField(Layer layer, String field) {
    List<String> fields =
        layer.fields().stream().map(each -> each.name().replaceFirst(".*:", "")).toList();
    if (!fields.contains(field)) {
      throw new GeoCacheException(
          Kind.INPUT, layer.name() + " has no field " + field + "; its fields are " + fields);
    }
  }

  private MobileCache cache(GeoCacheClient server) {
    MobileCache.Builder settings = checked(() -> settings(server));
    return cacheFile == null ? checked(settings::build) : settings.file(cacheFile).build();
  }

  private MobileCache.Builder settings(GeoCacheClient server) {
    MobileCache.Builder settings = MobileCache.to(server).clock(() -> now);
    if (capacity != null) {
      settings.capacity(capacity);
    }
    if (timeToLive != null) {
      settings.timeToLive(Duration.ofSeconds(timeToLive));
    }
    if (gateway != null) {
      settings.gateway(address(gateway));
    }
    if (scheme != null) {
      settings.strategy(strategy(scheme));
    } else if (replacement != null) {
      throw wrongUsage("--replacement needs --scheme");
    }
    return settings;
  }

  private Strategy strategy(String word) {
    Strategy.Replacement chosen = replacement != null ? replacement : Strategy.Replacement.GRD3;
    String name = word.toUpperCase(Locale.ROOT).replace('-', '_');
    for (Strategy.Form form : Strategy.Form.values()) {
      if (form.name().equals(name)) {
        return Strategy.proactive(form, chosen);
      }
    }
    for (Strategy.Placement placement : Strategy.Placement.values()) {
      if (placement.name().equals(name)) {
        return Strategy.regions(placement, chosen);
      }
    }
    throw wrongUsage("there is no --scheme '" + word + "'");
  }

  private InetSocketAddress address(String text) {
    int colon = text.lastIndexOf(':');
    try {
      return new InetSocketAddress(
          text.substring(0, Math.max(0, colon)), Integer.parseInt(text.substring(colon + 1)));
    } catch (IllegalArgumentException e) {
      throw wrongUsage("--gateway takes HOST:PORT, not '" + text + "'");
    }
  }

  /** The catalog is asked only if it is needed, so that a cluster can answer without the server. */
  private UnaryOperator<Coordinate> toLayer(Track track, GeoCacheClient server) {
    String from = crs != null ? Crs.require(crs) : track.geographic() ? Crs.WGS84 : null;
    if (from == null) {
      return position -> position;
    }
    String to = described(server).crs();
    if (to == null) {
      throw new GeoCacheException(
          Kind.INPUT, layer + " has no CRS to convert the positions to; give them as its x and y");
    }
    Transformation transformation = new Crs().transformation(from, to);
    GeometryFactory geometries = new GeometryFactory();
    return position -> transformation.apply(geometries.createPoint(position)).getCoordinate();
  }

  private Layer described(GeoCacheClient server) {
    List<String> names = new ArrayList<>();
    try {
      for (Layer each : server.layers()) {
        if (each.name().equals(layer)) {
          return each;
        }
        names.add(each.name());
      }
    } catch (GeoCacheFault fault) {
      throw new GeoCacheException(Kind.INPUT, fault.getMessage(), fault);
    }
    throw new GeoCacheException(
        Kind.UNKNOWN_LAYER, "there is no layer " + layer + "; the layers are " + names);
  }

  /** What the library refuses here is a wrong option. */
  private <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (GeoCacheException e) {
      throw wrongUsage(e.getMessage());
    }
  }
}
