package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.instruct.UserFunction;
import net.sf.saxon.functions.hof.UserFunctionReference;
import net.sf.saxon.lib.StringCollator;
import net.sf.saxon.om.NodeInfo;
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
import org.geocache.query.saxon.Hosts;
import org.geocache.query.saxon.ModuleText;
import org.geocache.query.saxon.Saxon;
import org.geocache.semantic.cache.Session;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.warehouse.LayerInfo;
import org.jspecify.annotations.Nullable;

/**
 * One run of a plan: what its threads share. It starts Saxon only if the plan has something for it
 * to do.
 */
public final class Run implements AutoCloseable {
  final Session session;
  final GeoCalls geo;

  private final Plan plan;
  private final Map<String, Object> variables;
  private final Supplier<Saxon> engine;
  private final Map<String, LayerTree> trees = new LinkedHashMap<>(4);
  private final IdentityHashMap<Object, Once> computed = new IdentityHashMap<>(4);
  private final List<SpillFile> spills = new ArrayList<>(0);
  private final @Nullable Host outerHost;
  private final @Nullable UserFunction[] fragments;
  final Interpreter interpreter = new Interpreter(this);
  private volatile @Nullable Saxon saxon;
  private volatile @Nullable ModuleText module;
  private volatile @Nullable XPathContext context;

  private volatile boolean askedForLayers;

  /** A value that one thread computes, and the others wait for. */
  private static final class Once {
    @Nullable Object value;
  }

  public Run(Plan plan, Session session, Map<String, Object> variables, Supplier<Saxon> engine) {
    this.plan = plan;
    this.session = session;
    this.variables = variables;
    this.engine = engine;
    geo = new GeoCalls(session, this::configuration, new LayerFunctions(this));
    fragments = new UserFunction[plan.fragments()];
    outerHost = Hosts.serve(interpreter);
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

  synchronized LayerTree tree(String layer) {
    LayerTree tree = trees.get(layer);
    if (tree == null) {
      LayerReader reader = session.reader(layer);
      tree = new LayerTree(reader, rankOf(reader.layer().info()), geo.configuration());
      trees.put(layer, tree);
    }
    return tree;
  }

  /** Documents are in the order in which the query names them, whichever is opened first. */
  private long rankOf(LayerInfo layer) {
    String text = plan.text().text();
    int at = Documents.mention(text, layer.name());
    return (long) (at < 0 ? text.length() : at) << 32 | (layer.version() & 0xFFFFFFFFL);
  }

  /** The value of a part of the plan that has the same one in the whole run. */
  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // Each part has values of one type.
  <T> T once(Object part, Supplier<T> compute) {
    Once once;
    synchronized (computed) {
      once = computed.computeIfAbsent(part, unused -> new Once());
    }
    synchronized (once) {
      once.value = once.value == null ? compute.get() : once.value;
      return (T) once.value;
    }
  }

  /** It is closed with the run, at the latest. */
  synchronized SpillFile spillFile() {
    spills.add(new SpillFile());
    return spills.get(spills.size() - 1);
  }

  private Saxon saxon() {
    Saxon known = saxon;
    return known != null ? known : takeSaxon();
  }

  private synchronized Saxon takeSaxon() {
    Saxon known = saxon == null ? engine.get() : saxon;
    saxon = known;
    return known;
  }

  Configuration configuration() {
    return saxon().configuration();
  }

  XPathContext context() {
    XPathContext known = context;
    return known != null ? known : startModule();
  }

  private synchronized XPathContext startModule() {
    XPathContext known = context;
    if (known == null) {
      ModuleText text = ModuleText.of(plan);
      module = text;
      Saxon.Started started = start(text);
      register(plan.program().body(), started.fragments());
      known = started.context();
      // Saxon fixes the time when it is first asked, which threads could do at once.
      known.getController().getCurrentDateTime();
      context = known;
    }
    return known;
  }

  private Saxon.Started start(ModuleText text) {
    try {
      return saxon().start(text.text());
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  /** Compiles a fragment that is no part of the plan. */
  UserFunction compile(Delegated fragment) {
    return next(start(ModuleText.of(fragment)).fragments());
  }

  void register(Expr own, SequenceIterator functions) {
    for (Delegated fragment : ModuleText.fragmentsOf(own)) {
      fragments[fragment.number()] = next(functions);
    }
  }

  private static UserFunction next(SequenceIterator functions) {
    return (UserFunction)
        ((UserFunctionReference.BoundUserFunction) functions.next()).getTargetFunction();
  }

  Callback callback(int number) {
    return requireNonNull(module).callbacks().get(number);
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

  Cancellation cancellation() {
    return session.cancellation();
  }

  NodeInfo document(String uri) {
    try {
      return tree(session.snapshot().document(uri).info().name()).getRootNode();
    } catch (GeoCacheException e) {
      askedForLayers = true;
      if (e.kind() == GeoCacheException.Kind.FORBIDDEN) {
        cancellation().cancel(e);
      }
      throw Failures.catchable(e, -1);
    }
  }

  /** Whether the answer may depend on layers that the run has not opened. */
  public boolean askedForLayers() {
    return askedForLayers;
  }

  void noteAskedForLayers() {
    askedForLayers = true;
  }

  boolean hasDocument(String uri) {
    askedForLayers = true;
    String layer = Documents.layerName(uri);
    return layer != null && session.snapshot().find(layer) != null;
  }

  @Override
  public void close() {
    Hosts.serve(outerHost);
    spills.forEach(SpillFile::close);
  }
}
