package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.instruct.UserFunction;
import net.sf.saxon.functions.hof.UserFunctionReference;
import net.sf.saxon.lib.StringCollator;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Names;
import org.geocache.query.analysis.Documents;
import org.geocache.query.answer.Answer;
import org.geocache.query.node.LayerTree;
import org.geocache.query.plan.Callback;
import org.geocache.query.plan.Delegated;
import org.geocache.query.plan.Plan;
import org.geocache.query.saxon.Failures;
import org.geocache.query.saxon.GeoCalls;
import org.geocache.query.saxon.Host;
import org.geocache.query.saxon.ModuleText;
import org.geocache.query.saxon.Saxon;
import org.geocache.semantic.cache.Session;
import org.jspecify.annotations.Nullable;

/**
 * One run of a plan, on one thread. It starts Saxon only if the plan has something for it to do.
 */
public final class Run implements Host, AutoCloseable {
  final Session session;
  final GeoCalls geo;

  private final Plan plan;
  private final Map<String, Object> variables;
  private final Supplier<Saxon> engine;
  private final Map<String, LayerTree> trees = new HashMap<>(4);
  private final @Nullable UserFunction[] fragments;
  private final Interpreter interpreter = new Interpreter(this);
  private @Nullable Evaluation[] callbacks = {};
  private @Nullable Saxon saxon;
  private @Nullable ModuleText module;
  private @Nullable XPathContext context;
  private int calls;

  public Run(Plan plan, Session session, Map<String, Object> variables, Supplier<Saxon> engine) {
    this.plan = plan;
    this.session = session;
    this.variables = variables;
    this.engine = engine;
    geo = new GeoCalls(session.functions(), session.cancellation(), this::configuration);
    fragments = new UserFunction[plan.fragments()];
  }

  /** Has Saxon compile its part. Returns the error that it finds there, if any. */
  public @Nullable RuntimeException prepare() {
    try {
      if (plan.needsSaxon()) {
        context();
      }
      return null;
    } catch (RuntimeException e) {
      return Failures.shown(e, plan.text(), module);
    }
  }

  public void writeTo(Answer answer) {
    try {
      interpreter.of(plan.program().body()).write(Tuple.EMPTY, answer);
      // A limit that was passed has cancelled the query, even if something swallowed the failure.
      cancellation().check();
    } catch (RuntimeException | Error e) {
      throw Failures.shown(e, plan.text(), module);
    }
  }

  @Nullable Object variable(String name) {
    return variables.get(name);
  }

  LayerTree tree(String layer) {
    LayerTree tree = trees.get(layer);
    if (tree == null) {
      tree = new LayerTree(session.reader(layer), geo.configuration());
      trees.put(layer, tree);
    }
    return tree;
  }

  private Saxon saxon() {
    if (saxon == null) {
      saxon = engine.get();
      saxon.serve(this);
    }
    return saxon;
  }

  Configuration configuration() {
    return saxon().configuration();
  }

  XPathContext context() {
    if (context == null) {
      ModuleText text = ModuleText.of(plan);
      module = text;
      callbacks = new Evaluation[text.callbacks().size()];
      try {
        Saxon.Started started = saxon().start(text.text());
        register(plan.program().body(), started.fragments());
        context = started.context();
      } catch (XPathException e) {
        throw new UncheckedXPathException(e);
      }
    }
    return context;
  }

  private void register(Expr own, SequenceIterator functions) {
    for (Delegated fragment : ModuleText.fragmentsOf(own)) {
      fragments[fragment.number()] =
          (UserFunction)
              ((UserFunctionReference.BoundUserFunction) functions.next()).getTargetFunction();
    }
  }

  UserFunction function(Delegated fragment) {
    context();
    return requireNonNull(fragments[fragment.number()]);
  }

  /** Null for the order of code points, which needs no collator. */
  @Nullable StringCollator collator(String uri, int at) {
    try {
      StringCollator collator =
          uri.equals(Names.CODEPOINT_COLLATION) ? null : configuration().getCollation(uri);
      if (collator == null && !uri.equals(Names.CODEPOINT_COLLATION)) {
        throw Failures.dynamic("XQST0076", "there is no collation " + uri, at);
      }
      return collator;
    } catch (XPathException e) {
      throw Failures.located(e, at);
    }
  }

  @Override
  public Cancellation cancellation() {
    return session.cancellation();
  }

  @Override
  public NodeInfo document(String uri) {
    try {
      return tree(session.snapshot().document(uri).info().name()).getRootNode();
    } catch (GeoCacheException e) {
      if (e.kind() == GeoCacheException.Kind.FORBIDDEN) {
        cancellation().cancel(e);
      }
      throw Failures.catchable(e, -1);
    }
  }

  @Override
  public boolean hasDocument(String uri) {
    String layer = Documents.layerName(uri);
    return layer != null && session.snapshot().find(layer) != null;
  }

  @Override
  public SequenceIterator callBack(
      int number,
      @Nullable Object tuple,
      Supplier<SequenceIterator> functions,
      Sequence[] arguments) {
    Callback callback = requireNonNull(module).callbacks().get(number);
    Evaluation evaluation = callbacks[number];
    if (evaluation == null) {
      register(callback.value(), functions.get());
      evaluation = interpreter.of(callback.value());
      callbacks[number] = evaluation;
    }
    Tuple inScope = tuple == null ? Tuple.EMPTY : (Tuple) tuple;
    for (int i = 0; i < arguments.length; i++) {
      inScope = inScope.with(callback.arguments().get(i), arguments[i]);
    }
    return evaluation.iterate(inScope);
  }

  @Override
  public int addCalls(int change) {
    calls += change;
    return calls;
  }

  @Override
  public void close() {
    if (saxon != null) {
      saxon.serve(null);
    }
  }
}
