package org.geocache.query.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Operator.Take;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Scope;
import org.geocache.query.normal.Rule;
import org.geocache.query.plan.IndexCondition;
import org.geocache.query.plan.IndexJoin;
import org.geocache.query.plan.Recheck;
import org.geocache.semantic.predicate.Conditions;
import org.jspecify.annotations.Nullable;

/**
 * Scans and the filters on them become an {@link IndexJoin}: of as many neighbouring scans as their
 * filters tie together, or with the enclosing scan that a subquery is tied to.
 */
public final class IndexJoinRule implements Rule.OnOperator {
  private static final int MAX_SCANS = 8;

  /** Up to this size, layers are joined whole even if the query may visit only a part. */
  private static final int SMALL_LAYER = 50_000;

  /**
   * A scan that is already planned.
   *
   * @param tests what is known to be true of its feature
   * @param narrowed whether the query may visit far fewer features than pass those tests
   */
  private record Enclosing(Scan scan, List<Expr> tests, boolean narrowed) {}

  /** The filters of a loop's body that some scans can take, by their place in the body. */
  private record Reading(List<Scan> scans, Map<Integer, Conjunct> conjuncts) {
    static Reading of(List<Scan> scans, LoopBody body, Scope scope) {
      ConjunctReader reader = new ConjunctReader(scans, scope);
      Map<Integer, Conjunct> conjuncts = new LinkedHashMap<>();
      for (int i = 0; i < body.operators().size(); i++) {
        Conjunct conjunct =
            body.operators().get(i) instanceof Filter filter
                ? reader.read(filter.test(), body)
                : null;
        if (conjunct != null) {
          conjuncts.put(i, conjunct);
        }
      }
      return new Reading(scans, conjuncts);
    }

    boolean isConnected(boolean selectively) {
      int reached = 1;
      for (int round = 1; round < scans.size(); round++) {
        for (Conjunct tie : conjuncts.values()) {
          reached |=
              (tie.scans() & reached) != 0 && (tie.selective() || !selectively) ? tie.scans() : 0;
        }
      }
      return Integer.bitCount(reached) == scans.size();
    }
  }

  private final Map<Variable, Enclosing> planned = new HashMap<>();

  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    if (!(pipeline.get(index) instanceof Scan)) {
      return null;
    }
    LoopBody body = LoopBody.of(pipeline, index);
    Reading reading = widest(body, scope);
    List<Scan> scans = reading.scans();
    List<IndexCondition> conditions = new ArrayList<>();
    Enclosing outer = null;
    for (Enclosing candidate : enclosing(reading, scope)) {
      Reading tied = outer == null ? tiedTo(candidate, scans, body, scope) : null;
      if (tied != null) {
        outer = candidate;
        reading = tied;
        ConjunctReader reader = new ConjunctReader(List.of(candidate.scan()), scope);
        for (Expr test : candidate.tests()) {
          Expr copy = Variables.copy(test);
          scope.declareAll(copy);
          Conjunct known =
              reader.read(copy, LoopBody.of(new Pipeline(List.of(candidate.scan()), copy), 0));
          conditions.addAll(known == null ? List.of() : List.of(known.condition()));
        }
      }
    }
    boolean constant = true;
    for (Conjunct conjunct : reading.conjuncts().values()) {
      conditions.add(conjunct.condition());
      constant &= conjunct.isConstant(scope);
    }
    conditions.remove(new IndexCondition.Fixed(Conditions.TRUE));
    IndexJoin join =
        new IndexJoin(
            outer == null ? null : outer.scan(),
            scans,
            List.copyOf(conditions),
            Variable.unnamed(),
            constant);
    List<Operator> operators = new ArrayList<>(List.of(join));
    for (int i = 1; i < body.operators().size(); i++) {
      Operator operator = body.operators().get(i);
      Conjunct conjunct = reading.conjuncts().get(i);
      if (conjunct == null || !conjunct.exact()) {
        operators.addAll(scans.contains(operator) ? List.of() : List.of(operator));
      } else if (!conjunct.operands().isEmpty()) {
        operators.add(new Recheck(join.unchecked(), ((Filter) operator).test()));
      }
    }
    remember(join, reading, body, pipeline, scope);
    return pipeline.replace(index, index + body.operators().size(), operators);
  }

  private static Reading widest(LoopBody body, Scope scope) {
    List<Scan> scans = new ArrayList<>();
    for (Operator operator : body.operators()) {
      if (operator instanceof Scan scan && scans.size() < MAX_SCANS) {
        scans.add(scan);
      } else if (!(operator instanceof Let || operator instanceof Filter)) {
        break;
      }
    }
    for (int length = scans.size(); ; length--) {
      Reading reading = Reading.of(List.copyOf(scans.subList(0, length)), body, scope);
      if (length == 1 || (reading.isConnected(false) && !isFilteredFirst(reading, body))) {
        return reading;
      }
    }
  }

  /** Whether a filter that no index takes may spare most of a large join. */
  private static boolean isFilteredFirst(Reading reading, LoopBody body) {
    int last = body.operators().indexOf(reading.scans().get(reading.scans().size() - 1));
    for (int i = 1; i < last; i++) {
      if (body.operators().get(i) instanceof Filter && !reading.conjuncts().containsKey(i)) {
        return !areSmall(reading.scans());
      }
    }
    return false;
  }

  private static boolean areSmall(List<Scan> scans) {
    return scans.stream().allMatch(scan -> scan.features().size() <= SMALL_LAYER);
  }

  private Set<Enclosing> enclosing(Reading reading, Scope scope) {
    Set<Enclosing> found = new LinkedHashSet<>();
    for (Conjunct conjunct : reading.conjuncts().values()) {
      for (Expr operand : conjunct.operands()) {
        for (Variable root : scope.roots(operand)) {
          if (planned.containsKey(root)) {
            found.add(planned.get(root));
          }
        }
      }
    }
    return found;
  }

  private static @Nullable Reading tiedTo(
      Enclosing outer, List<Scan> scans, LoopBody body, Scope scope) {
    List<Scan> all = new ArrayList<>(scans);
    all.add(0, outer.scan());
    if (outer.narrowed() && !areSmall(all)) {
      return null;
    }
    Reading reading = Reading.of(all, body, scope);
    reading
        .conjuncts()
        .values()
        .removeIf(conjunct -> conjunct.scans() == 1 || !conjunct.isConstant(scope));
    return reading.isConnected(true) ? reading : null;
  }

  private void remember(
      IndexJoin join, Reading reading, LoopBody body, Pipeline pipeline, Scope scope) {
    boolean narrowed =
        join.allScans().size() > 1
            || !join.constant()
            || pipeline.operators().stream().anyMatch(Take.class::isInstance);
    List<Expr> tests = new ArrayList<>();
    for (int i = 1; i < body.operators().size() && !body.operators().get(i).loops(); i++) {
      if (body.operators().get(i) instanceof Filter filter) {
        Conjunct conjunct = reading.conjuncts().get(i);
        Expr closed =
            join.allScans().size() == 1 && conjunct != null && conjunct.isConstant(scope)
                ? body.forItem(filter.test())
                : null;
        tests.addAll(closed == null ? List.of() : List.of(closed));
        // A filter with a scan in it is the subquery that will ask.
        narrowed |= conjunct == null && !filter.test().contains(LoopBody::scans);
      }
    }
    for (Scan scan : join.scans()) {
      planned.put(scan.variable(), new Enclosing(scan, tests, narrowed));
    }
  }
}
