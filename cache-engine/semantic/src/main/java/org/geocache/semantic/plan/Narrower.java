package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.ContextItemExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.LocalBinding;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.instruct.ForEach;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.expr.parser.RebindingMap;
import net.sf.saxon.value.Int64Value;
import org.geocache.semantic.plan.Grouping.Test;
import org.geocache.semantic.plan.Scope.Focus;
import org.geocache.semantic.plan.Scope.Placed;
import org.jspecify.annotations.Nullable;

/** Puts a {@link Narrowing} around a sequence whose items have to pass a spatial test. */
final class Narrower {
  private final Scope scope;
  private final Planner planner;
  private final Focus focus;
  private final List<Range> outer;
  private final boolean numbered;

  /** With {@code numbered}, a narrowed sequence gives each item as a {@link Numbered}. */
  Narrower(Scope scope, Planner planner, Focus focus, List<Range> outer, boolean numbered) {
    this.numbered = numbered;
    this.scope = scope;
    this.planner = planner;
    this.focus = focus;
    this.outer = outer;
  }

  /**
   * Narrows a sequence by the first test that allows it.
   *
   * @param sequence already planned
   * @param item the variable that ranges over it, or null if its items are the tests' context item
   * @param unbound the variables that are bound from that one on
   */
  Expression narrow(
      Expression sequence,
      @Nullable LocalBinding item,
      List<Test> tests,
      List<LocalBinding> unbound) {
    if (Dependencies.readsFocus(sequence)) {
      return sequence;
    }
    for (Test test : tests) {
      Placed placed = scope.resolve(test.written.expression(), test.written.focus());
      SpatialTest spatial =
          test.taken ? null : SpatialTest.of(placed.expression(), placed.focus(), scope);
      if (spatial != null && spatial.needsNearness() && spatial.isPlain()) {
        Hoisting toItem =
            new Hoisting(
                scope, item == null ? test.written.focus() : new Focus(null), unbound, item);
        Hoisting before = new Hoisting(scope, focus, unbound, null);
        Placed bound = spatial.bound();
        Expression reach =
            bound == null ? Literal.makeLiteral(Int64Value.ZERO) : before.copy(bound);
        for (boolean first : List.of(true, false)) {
          Expression own = toItem.copy(first ? spatial.a() : spatial.b());
          Expression other = before.copy(first ? spatial.b() : spatial.a());
          if (own != null
              && other != null
              && reach != null
              && Dependencies.readsFocus(own)
              && scope.constants.of(other) == null) {
            return narrowing(sequence, own, other, reach);
          }
        }
      }
    }
    return sequence;
  }

  private Expression narrowing(
      Expression sequence, Expression own, Expression other, Expression reach) {
    var functions = scope.session.functions();
    Expression geometry = planner.rewrite(own, new Focus(null), outer);
    Expression entry =
        new Narrowing.Entry(functions, List.of(new ContextItemExpression(), geometry)).at(own);
    Expression entries = new ForEach(sequence.copy(new RebindingMap()), entry);
    ExpressionTool.copyLocationInfo(sequence, entries);
    List<Expression> arguments =
        new ArrayList<>(
            List.of(
                sequence,
                entries,
                planner.rewrite(other, focus, outer),
                planner.rewrite(reach, focus, outer)));
    for (LocalBinding variable : Dependencies.freeVariables(entries)) {
      arguments.add(new LocalVariableReference(variable));
    }
    return new Narrowing(scope.session, numbered, arguments).at(sequence);
  }
}
