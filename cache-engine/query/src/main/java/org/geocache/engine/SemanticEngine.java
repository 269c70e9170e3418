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
import org.geocache.query.answer.MapRows;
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
import org.geocache.semantic.execution.Cores;
import org.geocache.semantic.execution.Crew;
import org.geocache.semantic.execution.Tuning;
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
  private final AnswerCache answers;
  private final Cores cores;
  private @Nullable Saxon saxon;

  /**
   * Makes an engine with an empty cache.
   *
   * @param policy one of {@link QueryEngine#POLICIES}
   * @param cacheBytes the heap that the cached regions may retain
   */
  public SemanticEngine(Warehouse warehouse, String policy, long cacheBytes) {
    this(warehouse, policy, cacheBytes, Tuning.standard());
  }

  public SemanticEngine(Warehouse warehouse, String policy, long cacheBytes, Tuning tuning) {
    this.warehouse = warehouse;
    cores = new Cores(tuning, warehouse.heapGuard());
    cache = new SemanticCache(warehouse, policy, cacheBytes);
    answers = new AnswerCache(cache);
    plans = new PlanCache(Math.min(MAX_PLAN_BYTES, cacheBytes / PLAN_SHARE));
  }

  @Override
  public Report run(Query query, OutputStream out) throws IOException {
    long start = System.nanoTime();
    AnswerCache.Recording recording = answers.record(query, out);
    if (recording != null) {
      Report repeated = repeat(query, recording, start);
      if (repeated != null) {
        return repeated;
      }
    }
    XmlWriter spare = spareWriter.getAndSet(null);
    XmlWriter xml = spare == null ? new XmlWriter() : spare;
    Report report =
        execute(
            query,
            snapshot ->
                new TextAnswer(
                    xml, recording == null ? out : recording, query.offset(), query.limit()),
            recording,
            start);
    if (xml.capacity() <= MAX_SPARE_BYTES) {
      spareWriter.set(xml);
    }
    return report;
  }

  private @Nullable Report repeat(Query query, AnswerCache.Recording recording, long start)
      throws IOException {
    AnswerCache.Kept kept;
    try (Snapshot snapshot = warehouse.snapshot()) {
      kept = recording.replay(snapshot);
    }
    if (kept == null) {
      return null;
    }
    String staleness = warehouse.staleness();
    List<String> warnings = new ArrayList<>(kept.warnings());
    if (staleness != null) {
      warnings.add(0, staleness);
    }
    return new Report(
        Match.EXACT,
        kept.items(),
        1,
        0,
        (System.nanoTime() - start) / 1e6,
        () -> explainRepeat(query),
        warnings);
  }

  @Override
  public Report run(Query query, ItemWriter writer) throws IOException {
    StringBuilder words = new StringBuilder(query.text());
    query.variables().values().forEach(value -> words.append(" '").append(value).append("'"));
    return execute(
        query,
        snapshot ->
            new ItemAnswer(
                writer,
                warehouse.functions(),
                new LayerColumns(snapshot, words.toString()),
                new MapRows(query.text()),
                query.offset(),
                query.limit()),
        null,
        System.nanoTime());
  }

  private Report execute(
      Query query,
      Function<Snapshot, Answer> answerIn,
      AnswerCache.@Nullable Recording recording,
      long start)
      throws IOException {
    boolean cached = query.mode() == Query.Mode.CACHED;
    try (HeapGuard.Watch unused = warehouse.heapGuard().watch(query.cancellation());
        Crew crew = cores.enter(query.cancellation());
        Snapshot snapshot = warehouse.snapshot();
        Session session =
            new Session(snapshot, cached ? cache : null, warehouse.functions(), crew)) {
      String staleness = warehouse.staleness();
      if (staleness != null) {
        session.warn(staleness);
      }
      Answer answer = answerIn.apply(snapshot);
      if (answer instanceof ItemAnswer) {
        session.markProbedFeatures();
      }
      QueryExecution execution =
          new QueryExecution(
              query,
              session,
              answer,
              plans,
              this::saxon,
              warehouse.heapGuard(),
              recording == null ? () -> {} : recording::abandon);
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
      Report report =
          new Report(
              match,
              answer.written(),
              usage.coverage(),
              usage.reads(),
              millis,
              explanation(plan, usage::explain),
              session.warnings());
      session.admit(
          recording == null || plan == null
              ? null
              : recording.finish(plan, session, report.without(staleness)));
      cache.count(match, usage, cached);
      return report;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (StackOverflowError e) {
      throw Failures.tooDeep(e);
    } catch (OutOfMemoryError e) {
      throw HeapGuard.outOfMemory();
    }
  }

  /** A plan is larger than most answers, so it is not kept with one. */
  private List<String> explainRepeat(Query query) {
    List<String> use = List.of("The cache has the answer to this very query, as it was written.");
    try (Snapshot snapshot = warehouse.snapshot()) {
      Plan plan =
          DeepStack.call(
              () -> QueryExecution.compile(query, snapshot, warehouse.functions(), true),
              warehouse.heapGuard(),
              query.cancellation());
      return explanation(plan, () -> use).get();
    }
  }

  private static Supplier<List<String>> explanation(
      @Nullable Plan plan, Supplier<List<String>> use) {
    return () -> {
      if (plan == null) {
        return List.of("eXist ran the query whole, because that was asked for.");
      }
      List<String> lines = new ArrayList<>(use.get());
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
    return SavedCache.restore(cache, cores, file);
  }

  @Override
  public void close() {
    cache.close();
    cores.close();
  }
}
