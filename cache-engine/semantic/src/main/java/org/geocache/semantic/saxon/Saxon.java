package org.geocache.semantic.saxon;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.transform.TransformerException;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.GeneralComparison;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.RangeExpression;
import net.sf.saxon.expr.instruct.GlobalVariable;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.lib.NamespaceConstant;
import net.sf.saxon.lib.UnfailingErrorListener;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.query.DynamicQueryContext;
import net.sf.saxon.query.QueryModule;
import net.sf.saxon.query.StaticQueryContext;
import net.sf.saxon.query.XQueryExpression;
import net.sf.saxon.query.XQueryFunction;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.UType;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.gml.Gml;
import org.geocache.semantic.answer.AnswerWriter;

/** Parses, compiles and runs queries. Threads may share it. */
public final class Saxon {
  /** Ends compilation when the parsed tree was all that the caller wanted. */
  public static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Enough() {
      super("the parsed query suffices", null, false, false);
    }
  }

  /** Past this many distinct names, Saxon's pool of them is better thrown away than kept. */
  private static final int MOST_NAMES = 50_000;

  private final Configuration configuration = new Configuration();

  public Saxon(GeoFunctions functions) {
    GeoBinding.register(functions, configuration);
    configuration.setErrorListener(new Errors());
    // The list in Agreement keeps a query from these; this holds should that list be wrong.
    configuration.setURIResolver(
        (href, base) -> {
          throw new XPathException("only layers can be read");
        });
    configuration.setModuleURIResolver(
        (uri, base, places) -> {
          throw new XPathException("no modules");
        });
    configuration.setCollationURIResolver((uri, unused) -> null);
  }

  public Configuration configuration() {
    return configuration;
  }

  /** Whether queries have coined so many names, which Saxon never forgets, that it should go. */
  public boolean isWornOut() {
    return configuration.getNamePool().getStructuredQName(MOST_NAMES) != null;
  }

  /** The variables' values with the types that the query declares, for eXist. */
  public Map<String, Object> typed(String text, Map<String, Object> variables) {
    Map<String, Object> typed = new HashMap<>(variables);
    try {
      compile(
          text,
          variables,
          parsed -> {
            parsed
                .externals()
                .forEach(
                    (name, value) -> typed.put(name.getDisplayName(), Externals.toJava(value)));
            throw new Enough();
          });
    } catch (Enough | Bypass done) {
      return typed;
    }
    throw new IllegalStateException("the parser did not call back");
  }

  /**
   * Parses a query, lets {@code planner} rewrite it, and runs it.
   *
   * @throws Bypass before anything is written, if Saxon may not run it
   * @throws Enough if the planner throws it
   */
  public void run(
      String text,
      Map<String, Object> variables,
      Layers layers,
      Consumer<ParsedQuery> planner,
      AnswerWriter answer) {
    Cancellation cancellation = layers.session().cancellation();
    Calls calls = new Calls(cancellation);
    List<ParsedQuery> parsed = new ArrayList<>(1);
    XQueryExpression compiled =
        compile(
            text,
            variables,
            query -> {
              parsed.add(query);
              query.rewrite(
                  tree -> {
                    Agreement.require(tree);
                    ExpressionTool.setDeepRetainedStaticContext(
                        tree, query.module().makeRetainedStaticContext());
                    return tree;
                  });
              if (query.resolve()) {
                planner.accept(query);
              }
              query.rewrite(tree -> adapt(tree, layers, query.module()));
              for (XQueryFunction function : query.functions()) {
                function.setBody(calls.guard(function.getBody()));
              }
            });
    ParsedQuery query = parsed.get(0);
    finish(compiled.getExpression(), cancellation);
    for (XQueryFunction function : query.functions()) {
      finish(function.getUserFunction().getBody(), cancellation);
    }
    for (GlobalVariable global : query.globals()) {
      if (global.getSelectExpression() != null) {
        finish(global.getSelectExpression(), cancellation);
      }
    }
    DynamicQueryContext context = new DynamicQueryContext(configuration);
    context.setErrorListener(new Errors());
    query.externals().forEach(context::setParameter);
    if (query.functions().isEmpty()) {
      evaluate(compiled, context, answer);
    } else {
      calls.onDeepStack(() -> evaluate(compiled, context, answer));
    }
  }

  private XQueryExpression compile(
      String text, Map<String, Object> variables, Consumer<ParsedQuery> planner) {
    Errors errors = new Errors();
    StaticQueryContext context = new StaticQueryContext(configuration, true);
    context.declareNamespace("gml", Gml.GML);
    context.declareNamespace("gml32", Gml.GML32);
    context.declareNamespace("geo", GeoFunction.NAMESPACE);
    context.declareNamespace("math", NamespaceConstant.MATH);
    context.setEmptyLeast(false);
    context.setErrorListener(errors);
    Consumer<ParsedQuery> ifSound =
        query -> {
          // The parser goes on after an error in the prolog.
          if (errors.reported.isEmpty()) {
            planner.accept(query);
          }
        };
    try {
      return new Parser(variables, ifSound)
          .makeXQueryExpression(text, new QueryModule(context), configuration);
    } catch (XPathException e) {
      GeoCacheException error = Failures.of(errors.reported.isEmpty() ? e : errors.reported.get(0));
      throw Failures.isCertain(error) ? error : new Bypass(error);
    }
  }

  private static Expression adapt(Expression tree, Layers layers, QueryModule module) {
    Expression adapted = adapt(tree, layers);
    ExpressionTool.setDeepRetainedStaticContext(adapted, module.makeRetainedStaticContext());
    ExpressionTool.resetPropertiesWithinSubtree(adapted);
    return adapted;
  }

  private static Expression adapt(Expression tree, Layers layers) {
    for (Operand operand : tree.operands()) {
      operand.setChildExpression(adapt(operand.getChildExpression(), layers));
    }
    if (tree instanceof GeneralComparison comparison) {
      return UntypedComparison.replace(comparison);
    } else if (Trees.function(tree).equals("doc")) {
      return layers.document(Trees.children(tree).get(0)).at(tree);
    }
    return tree instanceof RangeExpression
        ? Checkpoint.around(tree, layers.session().cancellation())
        : tree;
  }

  private static void finish(Expression optimised, Cancellation cancellation) {
    Checkpoint.guardLoops(optimised, cancellation);
    BlockingClause.replaceAll(optimised);
  }

  private void evaluate(
      XQueryExpression compiled, DynamicQueryContext context, AnswerWriter answer) {
    Printer printer = new Printer(configuration.makePipelineConfiguration(), answer);
    try {
      if (compiled.getExpression().getItemType().getUType().equals(UType.ELEMENT)) {
        // Pushed elements are written as they are made, so that one around a large join streams.
        compiled.run(context, printer, null);
      } else {
        SequenceIterator<?> items = compiled.iterator(context);
        for (Item<?> item = items.next(); item != null; item = items.next()) {
          printer.print(item);
        }
      }
    } catch (XPathException e) {
      throw Failures.of(e);
    } catch (UncheckedXPathException e) {
      throw Failures.of(e.getXPathException());
    } catch (GeoCacheException e) {
      throw e;
    } catch (RuntimeException e) {
      throw Failures.unwrapped(e);
    }
  }

  /** Keeps Saxon from printing errors. */
  private static final class Errors implements UnfailingErrorListener {
    final List<TransformerException> reported = new ArrayList<>(0);

    @Override
    public void warning(TransformerException warning) {}

    @Override
    public void error(TransformerException error) {
      fatalError(error);
    }

    @Override
    public synchronized void fatalError(TransformerException error) {
      if (reported.isEmpty()) {
        reported.add(error);
      }
    }
  }
}
