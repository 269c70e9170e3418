package org.geocache.query.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Features;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Scope;
import org.geocache.query.normal.Rule;
import org.geocache.query.plan.IndexCondition;
import org.geocache.query.plan.JoinKey;
import org.geocache.query.plan.LookupJoin;
import org.geocache.query.plan.Recheck;
import org.geocache.semantic.predicate.Comparison;
import org.jspecify.annotations.Nullable;

/**
 * A loop that is tied to the enclosing tuple by equal values or close geometries becomes a {@link
 * LookupJoin}, unless it is a scan that its layer's indexes serve better.
 */
public final class LookupJoinRule implements Rule.OnOperator {
  /**
   * A search of a value index costs about as much as putting this many features in a hash table.
   */
  private static final int FEATURES_A_SEARCH = 4;

  /** So few features are searched for sooner than Saxon starts. */
  private static final int FEW_SEARCHES = 1_000;

  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    Operator operator = pipeline.get(index);
    if (!(operator instanceof Scan || (operator instanceof For loop && !loop.allowingEmpty()))
        || (scope.depth() == 0 && !pipeline.loopsBefore(index))) {
      return null;
    }
    LoopBody body = LoopBody.of(pipeline, index);
    if (operator instanceof Scan scan && isServedByIndex(scan, body, scope)) {
      return null;
    }
    JoinKeys finder = new JoinKeys(operator, scope);
    List<List<JoinKey>> keys = finder.in(body);
    if (keys.isEmpty()) {
      return null;
    }
    List<Expr> roots = List.copyOf(finder.roots(keys));
    if (operator instanceof For loop) {
      return pipeline.replace(
          index,
          index + body.operators().size(),
          joined(loop, keys, roots, body.operators().subList(1, body.operators().size())));
    }
    Scan scan = (Scan) operator;
    List<Operator> selection = new ArrayList<>(List.of(scan));
    List<Operator> rest = new ArrayList<>();
    ConjunctReader reader = new ConjunctReader(List.of(scan), scope);
    for (Operator next : body.operators().subList(1, body.operators().size())) {
      // A filter may be there to keep a later one from failing, so one that can fail keeps its
      // turn.
      boolean own =
          next instanceof Filter filter
              && Set.of(scan.variable()).containsAll(scope.roots(filter.test()))
              && body.forItem(filter.test()) != null
              && (rest.stream().allMatch(Let.class::isInstance)
                  || isExact(reader.read(filter.test(), body)));
      if (own) {
        selection.add(new Filter(requireNonNull(body.forItem(((Filter) next).test()))));
      } else {
        rest.add(next);
      }
    }
    Expr source = Variables.copy(Pipeline.of(selection, scan.variable()));
    return pipeline.replace(
        index,
        index + body.operators().size(),
        joined(new For(scan.variable(), source), keys, roots, rest));
  }

  /** The filter that says just what the one key does runs only where the hash table cannot tell. */
  private static List<Operator> joined(
      For loop, List<List<JoinKey>> keys, List<Expr> roots, List<Operator> rest) {
    LookupJoin join = new LookupJoin(loop, keys, roots, Variable.unnamed());
    List<Operator> operators = new ArrayList<>(List.of(join));
    JoinKey.Equal only =
        keys.size() == 1
                && keys.get(0).size() == 1
                && keys.get(0).get(0) instanceof JoinKey.Equal equal
            ? equal
            : null;
    for (Operator next : rest) {
      boolean taken =
          only != null
              && next instanceof Filter filter
              && filter.test() instanceof Binary test
              && test.operator().equals("=")
              && (test.operands().equals(List.of(only.key(), only.probe()))
                  || test.operands().equals(List.of(only.probe(), only.key())));
      operators.add(taken ? new Recheck(join.unchecked(), ((Filter) next).test()) : next);
    }
    return operators;
  }

  private static boolean isExact(@Nullable Conjunct conjunct) {
    return conjunct != null && conjunct.exact();
  }

  private static boolean isServedByIndex(Scan scan, LoopBody body, Scope scope) {
    ConjunctReader reader = new ConjunctReader(List.of(scan), scope);
    for (Expr test : body.tests()) {
      Conjunct tie = reader.read(test, body);
      if (tie != null
          && tie.selective()
          && !tie.isConstant(scope)
          && isWorthSearching(tie, scan, scope)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isWorthSearching(Conjunct tie, Scan scan, Scope scope) {
    if (!(tie.condition() instanceof IndexCondition.Compared compared)) {
      return true;
    } else if (compared.comparison() != Comparison.EQ) {
      return false;
    }
    for (Variable root : scope.roots(compared.operand())) {
      Features outer = scope.featuresOf(root);
      if (outer != null
          && outer.size() > FEW_SEARCHES + scan.features().size() / FEATURES_A_SEARCH) {
        return false;
      }
    }
    return true;
  }
}
