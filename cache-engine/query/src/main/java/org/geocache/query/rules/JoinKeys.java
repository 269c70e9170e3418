package org.geocache.query.rules;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Conditional;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.Scope;
import org.geocache.query.analysis.SpatialComparison;
import org.geocache.query.plan.JoinKey;
import org.geocache.semantic.predicate.Comparison;
import org.jspecify.annotations.Nullable;

/** Finds what ties the items of a loop to the enclosing tuple, in the filters of its body. */
final class JoinKeys {
  private static final int MAX_CHOICES = 16;

  private final Scope scope;
  private final List<Variable> own;
  private final Set<Variable> sourceRoots;

  JoinKeys(Operator loop, Scope scope) {
    this.scope = scope;
    own = loop.variables();
    sourceRoots = loop instanceof For each ? scope.roots(each.source()) : Set.of();
  }

  /** For each filter that has them, the keys of which an item must match one. */
  List<List<JoinKey>> in(LoopBody body) {
    List<List<JoinKey>> all = new ArrayList<>();
    for (Expr test : body.tests()) {
      all.addAll(of(test, body));
    }
    return all;
  }

  private List<List<JoinKey>> of(Expr written, LoopBody body) {
    Expr test = scope.resolve(written);
    Expr converted = Call.argumentOf("boolean", test);
    List<List<JoinKey>> all = new ArrayList<>();
    if (converted != null) {
      return of(converted, body);
    } else if (test instanceof TypeCheck check && scope.type(check.value()).is(Type.Kind.BOOLEAN)) {
      return of(check.value(), body);
    } else if (test instanceof Binary either && either.operator().equals("or")) {
      List<List<JoinKey>> left = of(either.left(), body);
      List<List<JoinKey>> right = left.isEmpty() ? left : of(either.right(), body);
      if (!right.isEmpty() && left.get(0).size() + right.get(0).size() <= MAX_CHOICES) {
        all.add(Stream.concat(left.get(0).stream(), right.get(0).stream()).toList());
      }
    } else if (test instanceof Binary both && both.operator().equals("and")) {
      all.addAll(of(both.left(), body));
      all.addAll(of(both.right(), body));
    } else if (test instanceof Conditional choice && Literal.is(choice.otherwise(), false)) {
      all.addAll(of(choice.test(), body));
      all.addAll(of(choice.then(), body));
    } else if (test instanceof Pipeline lets
        && lets.operators().stream().allMatch(Let.class::isInstance)) {
      return of(lets.result(), body.and(lets));
    } else if (Call.argumentOf("exists", test) instanceof Pipeline witness
        && witness.isTupleAtATime()) {
      LoopBody.testsOf(witness.operators())
          .forEach(inner -> all.addAll(of(inner, body.and(witness))));
    } else {
      for (int side = 0; side < 2 && all.isEmpty(); side++) {
        JoinKey key = atom(test, side, body);
        if (key != null && isProbedOften(key.probe(), roots(List.of(List.of(key))), scope)) {
          all.add(List.of(key));
        }
      }
    }
    return all;
  }

  private @Nullable JoinKey atom(Expr test, int side, LoopBody body) {
    SpatialComparison spatial = SpatialComparison.of(test, scope);
    if (spatial != null && spatial.needsNearness()) {
      JoinKey close = close(side == 0 ? spatial : spatial.swapped(), body);
      if (close != null) {
        return close;
      }
    }
    if (test instanceof Binary equal && equal.comparison() == Comparison.EQ) {
      return equal(equal.side(side), equal.side(1 - side), equal.isGeneralComparison(), body);
    } else if (test instanceof Binary same && same.operator().equals("is")) {
      Expr key = Call.standard("generate-id", same.side(side), -1);
      return equal(key, Call.standard("generate-id", same.side(1 - side), -1), false, body);
    }
    return null;
  }

  private @Nullable JoinKey equal(Expr ofItem, Expr ofTuple, boolean general, LoopBody body) {
    Expr key = body.values(ofItem);
    Expr probe = key == null || !body.readsItem(key) ? null : body.values(ofTuple);
    return key == null || probe == null || body.readsItem(probe)
        ? null
        : new JoinKey.Equal(key, probe, general, scope.program().collation());
  }

  private @Nullable JoinKey close(SpatialComparison test, LoopBody body) {
    JoinKey sides = equal(test.a(), test.b(), true, body);
    Expr none = Literal.of(0);
    Expr bound = test.bound();
    Expr reach = bound == null ? none : body.values(bound);
    if (sides == null || reach == null) {
      return null;
    }
    boolean ofItem = body.readsItem(reach);
    return new JoinKey.Close(
        sides.key(),
        sides.probe(),
        ofItem ? reach : none,
        ofItem ? none : reach,
        test.unit(),
        test.geodesic());
  }

  /** The variables on which the loop's items and some keys of them depend. */
  Set<Variable> roots(List<List<JoinKey>> keys) {
    Set<Variable> roots = new LinkedHashSet<>(sourceRoots);
    for (List<JoinKey> choices : keys) {
      for (JoinKey key : choices) {
        roots.addAll(scope.roots(key.key()));
        if (key instanceof JoinKey.Close close) {
          roots.addAll(scope.roots(close.keyReach()));
        }
      }
    }
    own.forEach(roots::remove);
    return roots;
  }

  /** Whether a probe can change while a table that depends on some variables stays the same. */
  static boolean isProbedOften(Expr probe, Set<Variable> ofTable, Scope scope) {
    Set<Variable> others = scope.roots(probe);
    others.removeAll(ofTable);
    return !others.isEmpty() && scope.depthOf(others) >= scope.depthOf(ofTable);
  }
}
