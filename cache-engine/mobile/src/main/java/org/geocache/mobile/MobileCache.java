package org.geocache.mobile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.function.Consumer;
import org.geocache.GeoCacheException;
import org.geocache.mobile.cluster.GatewayLink;
import org.geocache.mobile.link.CacheFile;
import org.geocache.mobile.link.SoapLink;
import org.geocache.mobile.model.CachePolicy;
import org.geocache.mobile.model.CachePolicy.Form;
import org.geocache.mobile.model.CachePolicy.Placement;
import org.geocache.mobile.model.CachePolicy.Replacement;
import org.geocache.mobile.model.DurableCache;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.model.Outcome;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.placement.RegionCache;
import org.geocache.mobile.proactive.ProactiveCache;
import org.geocache.soap.GeoCacheClient;
import org.jspecify.annotations.Nullable;

/**
 * A cache of a GeoCache server's layers, for an app on a slow link. It answers windows, circles,
 * nearest neighbours and distance joins, and asks the server only for what it cannot prove.
 *
 * <p>A failed link is no error: the {@link Answer} says how complete it is. A wrong query or an
 * unknown layer is a {@link GeoCacheException}. Threads may share a cache; their queries take
 * turns.
 */
public final class MobileCache implements AutoCloseable {
  /** Longer than any process lives, and short enough for sums and nanoseconds not to overflow. */
  private static final Duration FOREVER = Duration.ofDays(36_500);

  /** After this long without a byte from the server, the cache answers from what it has. */
  private static final Duration SILENCE = Duration.ofSeconds(30);

  private static final long GATEWAY_MILLIS = 120_000;

  /** After saving, the cache waits so many times as long before it saves by itself again. */
  private static final int SAVING_PAUSE = 10;

  private final Motion motion = new Motion();
  private final InstantSource clock;
  private final DurableCache engine;
  private final @Nullable CacheFile file;
  private final @Nullable GatewayLink gateway;
  private boolean asking;
  private boolean unsaved;
  private long nextSave = System.nanoTime();

  private MobileCache(Builder settings) {
    clock = settings.clock;
    CachePolicy strategy = settings.strategy;
    long capacity = settings.capacity;
    long timeToLive = millis(settings.timeToLive);
    if (settings.gateway == null) {
      strategy =
          strategy != null ? strategy : CachePolicy.proactive(Form.ADAPTIVE, Replacement.GRD3);
      gateway = null;
      engine =
          strategy.form == null
              ? new RegionCache(
                  settings.server, strategy, capacity, timeToLive, motion, region -> {})
              : new ProactiveCache(
                  settings.server,
                  strategy.form,
                  strategy.replacement,
                  capacity,
                  timeToLive,
                  motion);
    } else {
      strategy =
          strategy != null ? strategy : CachePolicy.regions(Placement.TEMPORAL, Replacement.FAR);
      require(strategy.form == null, "a client of a gateway must cache regions");
      gateway =
          new GatewayLink(
              settings.gateway,
              settings.server,
              GATEWAY_MILLIS,
              strategy,
              capacity,
              timeToLive,
              motion);
      engine = gateway.cache();
    }
    file =
        settings.file == null
            ? null
            : new CacheFile(
                settings.file,
                settings.server + (strategy.form == null ? " regions" : " proactive"));
    if (file != null) {
      engine.restore(file.read());
    }
  }

  /** Starts on a cache of the server at an address such as {@code http://host:8080/geocache}. */
  public static Builder to(String url) {
    return to(GeoCacheClient.to(url).timeout(SILENCE).build());
  }

  /** Starts on a cache that calls through a client with its own token, trust or timeout. */
  public static Builder to(GeoCacheClient server) {
    return new Builder(new SoapLink(server));
  }

  public Answer ask(Query query) {
    return ask(query, cached -> {});
  }

  /**
   * Answers a query, cached results first.
   *
   * @param early is given the cached results, on this thread, before the link is used. It is not
   *     called if there are none, or if they are the whole answer.
   */
  public synchronized Answer ask(Query query, Consumer<Answer> early) {
    require(!asking, "a cache cannot be asked from inside its own callback");
    asking = true;
    try {
      motion.observe(query.model.position(), clock.millis());
      Outcome outcome = engine.ask(query.model, cached -> early.accept(new Answer(cached)));
      unsaved |= outcome.bytesReceived() > 0;
      saveIfDue();
      return new Answer(outcome);
    } finally {
      asking = false;
    }
  }

  private void saveIfDue() {
    try {
      if (System.nanoTime() - nextSave >= 0) {
        save();
      }
    } catch (IOException reportedAtClose) {
      // A full disk must not cost the app an answer.
    }
  }

  /**
   * Brings the {@linkplain Builder#file file} up to date, as an app should before it is suspended.
   */
  public synchronized void save() throws IOException {
    if (file != null && unsaved) {
      long start = System.nanoTime();
      try {
        file.write(engine.contents());
        unsaved = false;
      } finally {
        nextSave = start + (1 + SAVING_PAUSE) * (System.nanoTime() - start);
      }
    }
  }

  /**
   * Gives the client's velocity at its next query, in the layers' units a second. Without it,
   * placement and FAR estimate it from the queries' positions.
   */
  public synchronized void velocity(double x, double y) {
    require(Double.isFinite(x) && Double.isFinite(y), "a velocity must be finite");
    motion.report(x, y);
  }

  /** How much of the capacity is in use. */
  public synchronized long bytes() {
    return engine.bytes();
  }

  /**
   * Leaves the cluster, if it is in one, and saves. It throws {@link UncheckedIOException} if it
   * cannot save.
   */
  @Override
  public void close() {
    if (gateway != null) {
      gateway.close();
    }
    try {
      if (file != null) {
        save();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static long millis(Duration duration) {
    return (duration.compareTo(FOREVER) < 0 ? duration : FOREVER).toMillis();
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new GeoCacheException(GeoCacheException.Kind.INPUT, message);
    }
  }

  /** The settings of a cache. None is needed. */
  public static final class Builder {
    private final Server server;
    private long capacity = 16 << 20;
    private Duration timeToLive = Duration.ofMinutes(10);
    private InstantSource clock = InstantSource.system();
    private @Nullable CachePolicy strategy;
    private @Nullable InetSocketAddress gateway;
    private @Nullable Path file;

    Builder(Server server) {
      this.server = server;
    }

    /** The most bytes of coordinates, text and index entries to keep; 16 MiB unless set. */
    public Builder capacity(long bytes) {
      require(bytes >= 0, "the capacity must not be negative");
      capacity = bytes;
      return this;
    }

    /** How long a layer's version is trusted after the last contact; 10 minutes unless set. */
    public Builder timeToLive(Duration duration) {
      require(!duration.isNegative(), "the time to live must not be negative");
      timeToLive = duration;
      return this;
    }

    /** What to keep; unless set, what measures best in the simulator. */
    public Builder strategy(Strategy chosen) {
      strategy = chosen.model;
      return this;
    }

    /** Joins the cluster of a {@link Gateway} to the same server. */
    public Builder gateway(InetSocketAddress address) {
      gateway = address;
      return this;
    }

    /**
     * Keeps the cache in a file, so that it answers after a restart with no link. The file is
     * written after answers that used the link, in at most a tenth of the time, and on closing.
     * What it has from another server, or for the other kind of strategy, is replaced.
     */
    public Builder file(Path path) {
      file = path;
      return this;
    }

    /** The time for expiry and prediction, such as that of a recorded track. */
    public Builder clock(InstantSource source) {
      clock = source;
      return this;
    }

    /** Makes the cache. Nothing is contacted before the first query. */
    public MobileCache build() {
      return new MobileCache(this);
    }
  }
}
