package org.geocache.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.geocache.HeapGuard;
import org.geocache.answer.ItemWriter;
import org.geocache.query.answer.Answer;
import org.geocache.query.answer.ItemAnswer;
import org.geocache.query.answer.LayerColumns;
import org.geocache.query.answer.TextAnswer;
import org.geocache.query.plan.Plan;
import org.geocache.query.saxon.Failures;
import org.geocache.query.saxon.Saxon;
import org.geocache.semantic.cache.CacheStatistics;
import org.geocache.semantic.cache.CacheUsage;
import org.geocache.semantic.cache.Match;
import org.geocache.semantic.cache.RegionInfo;
import org.geocache.semantic.cache.SavedCache;
import org.geocache.semantic.cache.SemanticCache;
import org.geocache.semantic.cache.Session;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.store.Warehouse;
import org.geocache.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/** The query engine over a warehouse in this process. Closing it leaves the warehouse open. */
public final class SemanticEngine implements QueryEngine {
  /**
   * Plans take this share of the cache's size, on top of it, and at most {@link #MAX_PLAN_BYTES}.
   */
  private static final int PLAN_SHARE = 16;

  private static final long MAX_PLAN_BYTES = 4 << 20;

  private static final int MAX_SPARE_BYTES = 1 << 20;

  /** Growing a new buffer would be a third of the time of a cached answer. */
  private final AtomicReference<@Nullable XmlWriter> spareWriter = new AtomicReference<>();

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
    plans = new PlanCache(Math.min(MAX_PLAN_BYTES, cacheBytes / PLAN_SHARE));
  }

  @Override
  public Report run(Query query, OutputStream out) throws IOException {
    XmlWriter spare = spareWriter.getAndSet(null);
    XmlWriter xml = spare == null ? new XmlWriter() : spare;
    Report report =
        execute(query, snapshot -> new TextAnswer(xml, out, query.offset(), query.limit()));
    if (xml.capacity() <= MAX_SPARE_BYTES) {
      spareWriter.set(xml);
    }
    return report;
  }

  @Override
  public Report run(Query query, ItemWriter writer) throws IOException {
    String words = query.text() + query.variables().values();
    return execute(
        query,
        snapshot ->
            new ItemAnswer(
                writer,
                warehouse.functions(),
                new LayerColumns(snapshot, words::contains),
                query.offset(),
                query.limit()));
  }

  private Report execute(Query query, Function<Snapshot, Answer> answers) throws IOException {
    long start = System.nanoTime();
    boolean cached = query.mode() == Query.Mode.CACHED;
    try (HeapGuard.Watch unused = warehouse.heapGuard().watch(query.cancellation());
        Snapshot snapshot = warehouse.snapshot();
        Session session =
            new Session(
                snapshot, cached ? cache : null, warehouse.functions(), query.cancellation())) {
      String staleness = warehouse.staleness();
      if (staleness != null) {
        session.warn(staleness);
      }
      Answer answer = answers.apply(snapshot);
      if (answer instanceof ItemAnswer) {
        session.markProbedFeatures();
      }
      QueryExecution execution =
          new QueryExecution(query, session, answer, plans, this::saxon, warehouse.heapGuard());
      Plan plan = null;
      if (query.mode() == Query.Mode.PLAIN) {
        execution.plain();
      } else {
        plan = execution.planned();
      }
      answer.finish();
      query.cancellation().warnings().forEach(session::warn);
      double millis = (System.nanoTime() - start) / 1e6;
      CacheUsage usage = session.usage();
      Match match = plan == null ? Match.BYPASS : usage.match();
      session.admit();
      cache.count(match, usage, cached);
      return new Report(
          match,
          answer.written(),
          usage.coverage(),
          usage.reads(),
          millis,
          explanation(plan, usage),
          session.warnings());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (StackOverflowError e) {
      throw Failures.tooDeep(e);
    } catch (OutOfMemoryError e) {
      throw HeapGuard.outOfMemory();
    }
  }

  private static Supplier<List<String>> explanation(@Nullable Plan plan, CacheUsage usage) {
    return () -> {
      if (plan == null) {
        return List.of("eXist ran the query whole, because that was asked for.");
      }
      List<String> lines = new ArrayList<>(usage.explain());
      lines.add("Plan:");
      plan.describe().forEach(line -> lines.add("  " + line));
      return lines;
    };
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
