package org.geocache.desktop.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.swing.Action;
import javax.swing.Timer;
import org.geocache.desktop.drawing.MapShape;
import org.geocache.desktop.widget.NoticeBar;
import org.geocache.soap.CachedRegion;
import org.geocache.soap.Call;
import org.geocache.soap.FunctionInfo;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Layer;
import org.geocache.soap.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * The connection to one server, and the latest news of its layers and its cache.
 *
 * <p>It asks every few seconds, so it sees what other clients do, notices a lost server, and goes
 * on by itself when that is back.
 */
public final class Session {
  public static final String LAST_SERVER = "server";
  private static final int POLL_MILLIS = 3000;
  private static final int PATIENT_POLLS = 5;

  /** What is asked of the server, off the event thread. */
  public interface Question<T> {
    T ask(GeoCacheClient client) throws IOException;
  }

  /** What the server last said. Its statistics are null until it has answered. */
  public record News(
      List<Layer> layers,
      List<FunctionInfo> functions,
      @Nullable Statistics statistics,
      List<CachedRegion> regions,
      Map<Long, MapShape> areas) {
    static News none() {
      return new News(List.of(), List.of(), null, List.of(), Map.of());
    }
  }

  private final BackgroundJobs jobs;
  private final Settings settings;
  private final NoticeBar notice;
  private final Action connectAction;
  private final Timer timer;
  private final List<Runnable> listeners = new ArrayList<>();
  private final List<Runnable> afterNews = new ArrayList<>();
  private GeoCacheClient client;
  private @Nullable Path warehouse;
  private News news = News.none();
  private @Nullable String trouble;
  private @Nullable Call poll;
  private int pollsWaited;

  public Session(
      HostProgram host,
      BackgroundJobs jobs,
      Settings settings,
      NoticeBar notice,
      Action connectAction) {
    this.jobs = jobs;
    this.settings = settings;
    this.notice = notice;
    this.connectAction = connectAction;
    client = host.server();
    warehouse = host.warehouse();
    timer = new Timer(POLL_MILLIS, event -> tick());
  }

  /** Turns to a server, and forgets all that the last one said. */
  public void connect(GeoCacheClient server, @Nullable Path ownWarehouse) {
    client = server;
    warehouse = ownWarehouse;
    news = News.none();
    trouble = null;
    listeners.forEach(Runnable::run);
    timer.start();
    refresh();
  }

  public void close() {
    timer.stop();
  }

  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  public News news() {
    return news;
  }

  public boolean online() {
    return trouble == null && news.statistics() != null;
  }

  public boolean lost() {
    return trouble != null;
  }

  public String address() {
    return client.address().toString();
  }

  /** The folder of the warehouse if this process serves it; null for another's server. */
  public @Nullable Path warehouse() {
    return warehouse;
  }

  public <T> Call ask(Question<T> question, Consumer<T> done) {
    return ask(question, done, this::report);
  }

  public <T> Call ask(Question<T> question, Consumer<T> done, Consumer<GeoCacheFault> failed) {
    GeoCacheClient server = client;
    return jobs.start(call -> question.ask(server.with(call)), done, failed);
  }

  /** Tells the user of a failure in plain words. */
  public void report(GeoCacheFault fault) {
    switch (fault.kind()) {
      case UNREACHABLE -> lose(fault);
      case UNAUTHORIZED -> notice.warn(explain(fault), connectAction);
      default -> notice.warn(explain(fault));
    }
  }

  public static String explain(GeoCacheFault fault) {
    String message = fault.getMessage();
    return switch (fault.kind()) {
      case UNAUTHORIZED -> "The server refused: its token is missing or wrong.";
      case UNREACHABLE -> message.replaceFirst("^cannot", "Cannot") + ".";
      default -> message;
    };
  }

  /** Whether the failure is of the way to the server, and not of what was asked. */
  public static boolean isOfConnection(GeoCacheFault fault) {
    return fault.kind() == GeoCacheFault.Kind.UNREACHABLE
        || fault.kind() == GeoCacheFault.Kind.UNAUTHORIZED;
  }

  /** Changes something on the server, and runs {@code then} when the news shows it. */
  public void tell(Consumer<GeoCacheClient> command, Runnable then) {
    ask(
        server -> {
          command.accept(server);
          return server;
        },
        server -> refresh(then));
  }

  /** Asks for news now, and runs {@code then} when it has come. */
  public void refresh(Runnable then) {
    afterNews.add(then);
    refresh();
  }

  public void refresh() {
    if (poll != null) {
      poll.cancel();
    }
    News known = news;
    pollsWaited = 0;
    poll =
        ask(
            server -> fetch(server, known),
            fresh -> {
              poll = null;
              accept(fresh);
              List<Runnable> due = List.copyOf(afterNews);
              afterNews.clear();
              due.forEach(Runnable::run);
            },
            fault -> {
              poll = null;
              afterNews.clear();
              if (fault.kind() != GeoCacheFault.Kind.BUSY) {
                lose(fault);
              }
            });
  }

  private void tick() {
    if (poll == null) {
      refresh();
    } else if (++pollsWaited == PATIENT_POLLS) {
      lose(new GeoCacheFault(GeoCacheFault.Kind.UNREACHABLE, address() + " does not answer"));
      refresh();
    }
  }

  private static News fetch(GeoCacheClient server, News known) {
    Statistics statistics = server.cacheStatistics();
    List<Layer> layers = server.layers();
    List<FunctionInfo> functions =
        known.functions().isEmpty() ? server.functions() : known.functions();
    if (statistics.equals(known.statistics())) {
      return new News(layers, functions, statistics, known.regions(), known.areas());
    }
    List<CachedRegion> regions = server.cachedRegions();
    Map<Long, MapShape> areas = new HashMap<>();
    for (CachedRegion region : regions) {
      if (region.area() != null) {
        MapShape.ofArea(region.area()).ifPresent(area -> areas.put(region.id(), area));
      }
    }
    return new News(layers, functions, statistics, regions, areas);
  }

  private void accept(News fresh) {
    boolean changed = trouble != null || !fresh.equals(news);
    if (trouble != null) {
      notice.retract(trouble);
    }
    trouble = null;
    news = fresh;
    if (warehouse == null) {
      settings.put(LAST_SERVER, address());
    }
    if (changed) {
      listeners.forEach(Runnable::run);
    }
  }

  /** Takes the server for lost until it next answers. */
  public void lose(GeoCacheFault fault) {
    boolean refused = fault.kind() == GeoCacheFault.Kind.UNAUTHORIZED;
    String message = explain(fault) + (refused ? "" : " GeoCache keeps trying.");
    if (!message.equals(trouble)) {
      if (trouble != null) {
        notice.retract(trouble);
      }
      trouble = message;
      notice.warn(message, connectAction);
      listeners.forEach(Runnable::run);
    }
  }
}
