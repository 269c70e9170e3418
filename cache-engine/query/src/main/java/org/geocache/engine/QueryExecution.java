package org.geocache.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.geocache.GeoCacheException;
import org.geocache.HeapGuard;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.gxq.Advice;
import org.geocache.query.advice.Adviser;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.FunctionReference;
import org.geocache.query.algebra.Program;
import org.geocache.query.analysis.Assumptions;
import org.geocache.query.analysis.LayerPrefixes;
import org.geocache.query.analysis.Scope;
import org.geocache.query.answer.Answer;
import org.geocache.query.answer.ItemAnswer;
import org.geocache.query.parse.QueryParser;
import org.geocache.query.parse.QueryText;
import org.geocache.query.plan.Plan;
import org.geocache.query.rules.Planner;
import org.geocache.query.run.Parameters;
import org.geocache.query.run.Run;
import org.geocache.query.saxon.Failures;
import org.geocache.query.saxon.Saxon;
import org.geocache.query.saxon.StandardFunctions;
import org.geocache.semantic.cache.Session;
import org.geocache.warehouse.PlainQuery;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.Unusable;
import org.geocache.xml.Name;
import org.geocache.xml.XmlSink;
import org.jspecify.annotations.Nullable;

/**
 * Takes one query from its text to its last item.
 *
 * @param unrepeatable is told if the answer must not be kept
 */
record QueryExecution(
    Query query,
    Session session,
    Answer answer,
    PlanCache plans,
    Supplier<Saxon> saxon,
    HeapGuard heap,
    Runnable unrepeatable) {
  /** A longer query may nest more deeply than an ordinary thread's stack allows. */
  private static final int MAX_SHALLOW_LENGTH = 1_000;

  private static final int MAX_SHALLOW_BRACKETS = 60;

  /** Returns the plan that ran. */
  Plan planned() {
    boolean deep = mayNestDeeply() || query.text().contains("function");
    Plan plan = deep ? DeepStack.call(this::planAndRun, heap, query.cancellation()) : planAndRun();
    warnOfUnusable(session.layers());
    return plan;
  }

  /**
   * Counts a layer's unusable features for any query that looks at geometries. Which of them a run
   * comes across depends on the plan and the cache, and the warning must not.
   */
  private void warnOfUnusable(List<StoredLayer> layers) {
    Map<String, String> warnings = new TreeMap<>();
    for (StoredLayer layer : layers) {
      Unusable unusable = layer.unusable();
      if (unusable != null) {
        warnings.put(layer.info().name(), unusable.warning(layer.info().name()));
      }
    }
    if (!warnings.isEmpty() && (answer instanceof ItemAnswer || namesGeoFunction())) {
      warnings.values().forEach(session::warn);
    }
  }

  private boolean namesGeoFunction() {
    return anyDepth(
        () -> {
          List<Expr> all = new ArrayList<>();
          parse(new QueryText(query.text()), assumptions(), session.functions())
              .program()
              .map(
                  part -> {
                    all.add(part);
                    return part;
                  });
          return Concatenation.of(all).contains(QueryExecution::readsGeometry);
        });
  }

  private static boolean readsGeometry(Expr expr) {
    Name name =
        expr instanceof Call call
            ? call.name()
            : expr instanceof FunctionReference function ? function.name() : null;
    return name != null
        && name.namespace().equals(GeoFunction.NAMESPACE)
        && !Set.of("features", "follow").contains(name.local());
  }

  private Assumptions assumptions() {
    return new Assumptions(session.snapshot(), query.variables());
  }

  private static QueryParser.Parsed parse(
      QueryText text, Assumptions assumptions, GeoFunctions functions) {
    return QueryParser.parse(
        text, new StandardFunctions(functions), new LayerPrefixes(text.text(), assumptions));
  }

  private <T> T anyDepth(Supplier<T> work) {
    return mayNestDeeply() ? DeepStack.call(work, heap, query.cancellation()) : work.get();
  }

  private void tell(List<Advice> advice) {
    for (Advice each : advice) {
      session.warn(each.toString());
      query.cancellation().announce(each.toString());
    }
  }

  private boolean mayNestDeeply() {
    String text = query.text();
    int brackets = 0;
    for (int at = 0; at < text.length() && at < MAX_SHALLOW_LENGTH; at++) {
      char next = text.charAt(at);
      brackets += next == '(' || next == '[' || next == '{' ? 1 : 0;
    }
    return text.length() > MAX_SHALLOW_LENGTH || brackets > MAX_SHALLOW_BRACKETS;
  }

  private Plan planAndRun() {
    boolean cached = query.mode() == Query.Mode.CACHED;
    Plan plan = cached ? plans.get(query, session.snapshot()) : null;
    if (plan == null) {
      plan = compile(true);
      if (cached) {
        plans.put(query.text(), plan);
      }
    }
    tell(plan.advice());
    if (plan.assumptions().layers() >= 0) {
      unrepeatable.run();
    }
    RuntimeException rejection = run(plan);
    // Saxon rejects a type error even where it would never be reached. Inlining can expose one
    // that the query as written hides, so the query as written decides.
    if (rejection instanceof GeoCacheException error
        && error.kind() == GeoCacheException.Kind.QUERY) {
      plan = compile(false);
      rejection = run(plan);
    }
    if (rejection != null) {
      throw rejection;
    }
    return plan;
  }

  private Plan compile(boolean optimized) {
    return compile(query, session.snapshot(), session.functions(), optimized);
  }

  static Plan compile(Query query, Snapshot snapshot, GeoFunctions functions, boolean optimized) {
    QueryText text = new QueryText(query.text());
    Assumptions assumptions = new Assumptions(snapshot, query.variables());
    Program program = parse(text, assumptions, functions).program();
    Adviser adviser = new Adviser(text, snapshot, assumptions, functions, query.cancellation());
    adviser.read(program);
    Scope scope = new Scope(program, assumptions, functions, query.cancellation());
    if (optimized) {
      program = Planner.optimized(program, scope);
      adviser.readPlan(program, scope);
    }
    return Planner.literal(text, program, scope, adviser.advice());
  }

  /** Returns, having written nothing, the error for which Saxon rejects its part of the plan. */
  private @Nullable RuntimeException run(Plan plan) {
    Parameters.typed(plan.parameters(), query.variables());
    try (Run run = new Run(plan, session, query.variables(), saxon)) {
      RuntimeException rejection = run.prepare();
      if (rejection == null) {
        run.writeTo(answer);
        if (run.askedForLayers()) {
          unrepeatable.run();
        }
      }
      return rejection;
    }
  }

  /** Has eXist answer, unless the parser refuses the text before eXist has to start. */
  void plain() {
    QueryText text = new QueryText(query.text());
    Adviser adviser =
        new Adviser(
            text, session.snapshot(), assumptions(), session.functions(), query.cancellation());
    QueryParser.Parsed parsed =
        anyDepth(
            () -> {
              QueryParser.Parsed read = parse(text, assumptions(), session.functions());
              adviser.read(read.program());
              return read;
            });
    tell(adviser.advice());
    Map<String, Object> variables =
        Parameters.typed(parsed.program().parameters(), query.variables());
    List<StoredLayer> opened = new ArrayList<>();
    PlainQuery.Results results =
        new PlainQuery.Results() {
          @Override
          public void opened(String uri) {
            opened.add(session.snapshot().document(uri));
          }

          @Override
          public void atomic(String value) {
            if (!answer.isFull()) {
              answer.atomic(value);
            }
          }

          @Override
          public void node(Consumer<XmlSink> content) {
            if (!answer.isFull()) {
              content.accept(answer);
              answer.endItem(true);
            }
          }
        };
    try {
      session
          .snapshot()
          .runPlain(
              new PlainQuery(
                  parsed.standard().text(), parsed.implied(), variables, query.cancellation()),
              results);
    } catch (GeoCacheException e) {
      throw parsed.standard().located((GeoCacheException) Failures.shown(e, text, null));
    }
    warnOfUnusable(opened);
  }
}
