package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FilterExpression;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.LocalBinding;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.QuantifiedExpression;
import net.sf.saxon.expr.VariableReference;
import net.sf.saxon.expr.flwor.FLWORExpression;
import net.sf.saxon.expr.parser.RebindingMap;
import net.sf.saxon.expr.parser.Token;
import net.sf.saxon.functions.SystemFunction;
import net.sf.saxon.value.BooleanValue;
import org.geocache.semantic.answer.DirectPlan;
import org.geocache.semantic.plan.Grouping.Source;
import org.geocache.semantic.plan.Grouping.Test;
import org.geocache.semantic.plan.Scope.Focus;
import org.geocache.semantic.plan.Scope.LayerPath;
import org.geocache.semantic.saxon.Layers;
import org.geocache.semantic.saxon.ParsedQuery;
import org.geocache.semantic.saxon.Trees;
import org.jspecify.annotations.Nullable;

/** Plans one query: as a {@link DirectPlan} if it is that simple, else by rewriting its tree. */
public final class Planner {
  final Scope scope;
  final Layers layers;

  /** The FLWORs of which only the first items are taken, and how many. */
  final IdentityHashMap<Expression, Integer> prefixes = new IdentityHashMap<>();

  public Planner(ParsedQuery query, Layers layers) {
    this.layers = layers;
    scope = new Scope(layers.session(), query);
  }

  public @Nullable DirectPlan direct() {
    return new DirectPlanner(new Scope(layers.session(), scope.query)).plan();
  }

  /** Puts scans in place of the query's paths to features. */
  public void rewrite() {
    ParsedQuery query = scope.query;
    query.rewrite(tree -> UserCall.standIn(tree, query));
    scope.readProlog();
    query.rewrite(tree -> rewrite(tree, new Focus(null), List.of()));
    query.rewrite(tree -> UserCall.restore(tree, query));
  }

  /**
   * Plans an expression. Uses of a variable are planned before its value, so that they see the
   * value as it was written.
   *
   * @param outer the ranges whose loops enclose it
   */
  Expression rewrite(Expression expression, Focus focus, List<Range> outer) {
    Prefix prefix = Prefix.of(expression, scope.constants);
    if (prefix != null) {
      prefixes.merge(
          scope.resolve(prefix.sequence(), focus).expression(), prefix.length(), Math::max);
    }
    if (expression instanceof FLWORExpression flwor) {
      return new FlworPlanner(this, flwor, focus, outer).rewrite();
    } else if (expression instanceof QuantifiedExpression quantified) {
      return rewriteQuantifier(quantified, focus, outer);
    }
    Expression scan =
        expression instanceof VariableReference ? null : rewritePath(expression, focus, outer);
    if (scan != null) {
      return scan;
    } else if (expression instanceof FilterExpression filter
        && Dependencies.isTest(filter.getFilter())) {
      Focus item = new Focus(null);
      Expression base = rewrite(filter.getBase(), focus, outer);
      filter.setBase(
          new Narrower(scope, this, focus, outer, false)
              .narrow(base, null, Test.of(filter.getFilter(), item), List.of()));
      filter.setFilter(rewrite(filter.getFilter(), item, outer));
      return filter;
    }
    for (Operand operand : expression.operands()) {
      operand.setChildExpression(
          rewrite(
              operand.getChildExpression(),
              operand.hasSameFocus() ? focus : new Focus(null),
              outer));
    }
    return expression;
  }

  private @Nullable Expression rewritePath(Expression expression, Focus focus, List<Range> outer) {
    LayerPath path = scope.layerPath(expression);
    if (path != null && path.matched().isEmpty()) {
      return Literal.makeEmptySequence();
    }
    Scan scan = path == null ? null : path.scan();
    if (path == null || scan == null || (!scan.selectsFeatures() && path.tests().isEmpty())) {
      return null;
    }
    Source source = new Source(new Range(scan, null), path.tests());
    Expression planned = alone(source, List.of(), List.of(), expression, focus, outer);
    for (Expression predicate : path.positional()) {
      planned =
          Grouping.filtered(
              planned, rewrite(predicate.copy(new RebindingMap()), new Focus(null), outer));
    }
    return planned;
  }

  /** The scan of a source that is joined with nothing but, perhaps, an outer range. */
  private Expression alone(
      Source source,
      List<Test> tests,
      List<LocalBinding> unbound,
      Expression path,
      Focus focus,
      List<Range> outer) {
    Grouping grouping = new Grouping(scope, layers, focus);
    Group group =
        grouping.form(List.of(source), tests, new Hoisting(scope, focus, unbound, null), outer);
    Expression rows = new GroupStart(group, Grouping.operands(group, this, focus, outer)).at(path);
    return grouping.scan(group, source, rows, path, this, outer);
  }

  private static Expression not(Expression test) {
    return SystemFunction.makeCall("not", test.getRetainedStaticContext(), test);
  }

  private Expression rewriteQuantifier(
      QuantifiedExpression quantified, Focus focus, List<Range> outer) {
    // Only the items that pass X can falsify "every … satisfies not(X)".
    Expression action = quantified.getAction();
    boolean some = quantified.getOperator() == Token.SOME;
    if (!some && SpatialTest.of(action, focus, scope) != null) {
      action = not(not(action));
    }
    Expression sought =
        some ? action : Trees.function(action).equals("not") ? Trees.children(action).get(0) : null;
    List<Test> tests = sought == null ? List.of() : Test.of(sought, focus);
    Source source = scope.source(quantified.getSequence(), quantified);
    List<Range> inner = new ArrayList<>(outer);
    Expression sequence;
    if (source == null) {
      sequence = rewrite(quantified.getSequence(), focus, outer);
    } else {
      sequence = alone(source, tests, List.of(quantified), quantified.getSequence(), focus, outer);
      inner.add(source.range);
    }
    quantified.setSequence(
        new Narrower(scope, this, focus, outer, false)
            .narrow(sequence, quantified, tests, List.of(quantified)));
    if (sought != null) {
      Expression residual = Test.residual(tests);
      Expression left =
          residual == null ? Literal.makeLiteral(BooleanValue.TRUE, sought) : residual;
      if (some) {
        action = left;
      } else {
        action.operands().iterator().next().setChildExpression(left);
      }
    }
    quantified.setAction(rewrite(action, focus, inner));
    return quantified;
  }
}
