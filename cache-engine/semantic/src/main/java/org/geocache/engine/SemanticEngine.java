package org.geocache.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.geocache.GeoCacheException;
import org.geocache.HeapGuard;
import org.geocache.answer.ItemWriter;
import org.geocache.semantic.answer.AnswerWriter;
import org.geocache.semantic.answer.DirectPlan;
import org.geocache.semantic.answer.DirectRun;
import org.geocache.semantic.answer.ItemMaker;
import org.geocache.semantic.cache.SavedCache;
import org.geocache.semantic.cache.SemanticCache;
import org.geocache.semantic.cache.Session;
import org.geocache.semantic.cache.Tally;
import org.geocache.semantic.plan.Planner;
import org.geocache.semantic.saxon.Bypass;
import org.geocache.semantic.saxon.Layers;
import org.geocache.semantic.saxon.Saxon;
import org.geocache.warehouse.PlainQuery;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.store.Warehouse;
import org.jspecify.annotations.Nullable;

/** The query engine over a warehouse in this process. Closing it leaves the warehouse open. */
public final class SemanticEngine implements QueryEngine {
  /**
   * Plans take this share of the cache's size, on top of it, and at most {@link #MOST_PLAN_BYTES}.
   */
  private static final int PLAN_SHARE = 16;

  private static final long MOST_PLAN_BYTES = 4 << 20;

  private final Warehouse warehouse;
  private final SemanticCache cache;
  private final PlanCache plans;
  private @Nullable Saxon saxon;

  /**
   * Makes an engine with an empty cache.
   *
   * @param policy one of {@link QueryEngine#POLICIES}
   * @param cacheBytes the heap that the cached regions may retain
   */
  public SemanticEngine(Warehouse warehouse, String policy, long cacheBytes) {
    this.warehouse = warehouse;
    cache = new SemanticCache(warehouse, policy, cacheBytes);
    plans = new PlanCache(Math.min(MOST_PLAN_BYTES, cacheBytes / PLAN_SHARE));
  }

  @Override
  public Report run(Query query, OutputStream out) throws IOException {
    return run(
        query, (Session session) -> AnswerWriter.toStream(out, query.offset(), query.limit()));
  }

  @Override
  public Report run(Query query, ItemWriter writer) throws IOException {
    return run(
        query,
        (Session session) ->
            AnswerWriter.toItems(
                new ItemMaker(writer, session.trace(), session.functions().reader()),
                query.offset(),
                query.limit()));
  }

  private Report run(Query query, Function<Session, AnswerWriter> output) throws IOException {
    long start = System.nanoTime();
    boolean cached = query.mode() == Query.Mode.CACHED;
    try (HeapGuard.Watch unused = warehouse.heapGuard().watch(query.cancellation());
        Snapshot snapshot = warehouse.snapshot();
        Session session =
            new Session(
                snapshot, cached ? cache : null, warehouse.functions(), query.cancellation())) {
      AnswerWriter answer = output.apply(session);
      String bypass = answer(query, session, answer);
      answer.finish();
      double millis = (System.nanoTime() - start) / 1e6;
      Tally tally = session.tally();
      Match match = bypass == null ? tally.match() : Match.BYPASS;
      session.admit();
      cache.count(match, tally, cached);
      return new Report(
          match,
          answer.written(),
          tally.coverage(),
          tally.reads(),
          millis,
          () ->
              bypass == null
                  ? tally.explain()
                  : List.of("eXist ran the query whole, because " + bypass + "."));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (StackOverflowError e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.LIMIT, "the query nests or recurses too deeply", e);
    } catch (OutOfMemoryError e) {
      throw HeapGuard.outOfMemory();
    }
  }

  /** Writes the answer, and returns why eXist had to, or null if it did not. */
  private @Nullable String answer(Query query, Session session, AnswerWriter answer) {
    boolean reusable = query.mode() == Query.Mode.CACHED && query.variables().isEmpty();
    DirectPlan plan = reusable ? plans.get(query.text(), session.snapshot()) : null;
    String bypass = query.mode() == Query.Mode.PLAIN ? "that was asked for" : null;
    PaperSpelling spelling = plan == null ? new PaperSpelling(query.text()) : null;
    try {
      GeoCacheException staticError = null;
      if (spelling != null && bypass == null) {
        try {
          plan = planOrRun(spelling.xquery(), query, session, answer);
          if (plan != null && reusable) {
            plans.put(query.text(), plan);
          }
        } catch (Bypass refused) {
          bypass = refused.getMessage();
          staticError = refused.staticError();
        }
      }
      if (plan != null) {
        new DirectRun(plan, session).writeTo(answer);
      } else if (spelling != null && bypass != null) {
        runPlain(spelling.xquery(), query, session, answer, staticError);
      }
    } catch (AnswerWriter.PageFull enough) {
      return bypass;
    } catch (GeoCacheException e) {
      throw spelling == null ? e : spelling.located(e);
    }
    return bypass;
  }

  /** Returns the query's direct plan if it has one; else has Saxon answer it, and returns null. */
  private @Nullable DirectPlan planOrRun(
      String xquery, Query query, Session session, AnswerWriter answer) {
    Saxon current = saxon();
    Layers layers = new Layers(session, current.configuration());
    List<DirectPlan> direct = new ArrayList<>(1);
    try {
      current.run(
          xquery,
          query.variables(),
          layers,
          parsed -> {
            Planner planner = new Planner(parsed, layers);
            DirectPlan plan = planner.direct();
            if (plan != null) {
              direct.add(plan);
              throw new Saxon.Enough();
            }
            planner.rewrite();
          },
          answer);
      return null;
    } catch (Saxon.Enough planned) {
      return direct.get(0);
    }
  }

  private void runPlain(
      String xquery,
      Query query,
      Session session,
      AnswerWriter answer,
      @Nullable GeoCacheException staticError) {
    Map<String, Object> variables =
        query.variables().isEmpty() ? Map.of() : saxon().typed(xquery, query.variables());
    try {
      session.snapshot().runPlain(new PlainQuery(xquery, variables, query.cancellation()), answer);
    } catch (GeoCacheException e) {
      if (e.kind() == GeoCacheException.Kind.INPUT) {
        // A geometry that a query cannot read is the query's failure, in either engine.
        throw new GeoCacheException(
            GeoCacheException.Kind.QUERY, e.getMessage(), e.line(), e.column(), e);
      }
      // Both engines reject a wrong query, and Saxon says better why.
      if (staticError != null
          && e.kind() == GeoCacheException.Kind.QUERY
          && Bypass.sameFault(staticError, e)) {
        throw staticError;
      }
      throw e;
    }
  }

  /** For tests that audit the cache. */
  SemanticCache cache() {
    return cache;
  }

  private synchronized Saxon saxon() {
    if (saxon == null || saxon.isWornOut()) {
      saxon = new Saxon(warehouse.functions());
    }
    return saxon;
  }

  @Override
  public CacheStatistics statistics() {
    return cache.statistics();
  }

  @Override
  public List<RegionInfo> regions() {
    return cache.describe();
  }

  @Override
  public void clearCache() {
    cache.clear();
    plans.clear();
  }

  @Override
  public void saveCache(Path file) throws IOException {
    SavedCache.save(cache, file);
  }

  @Override
  public List<String> restoreCache(Path file) {
    return SavedCache.restore(cache, file);
  }

  @Override
  public void close() {
    cache.close();
  }
}
