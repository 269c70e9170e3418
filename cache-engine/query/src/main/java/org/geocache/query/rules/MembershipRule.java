package org.geocache.query.rules;

import java.util.List;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.LayerPath;
import org.geocache.query.analysis.Place;
import org.geocache.query.analysis.Scope;
import org.geocache.query.normal.Rule;
import org.jspecify.annotations.Nullable;

/** {@code $x = $many}, in a loop that leaves {@code $many} the same, becomes a semi-join. */
public final class MembershipRule implements Rule {
  private static final int FEW_ITEMS = 16;

  @Override
  public @Nullable Expr apply(Expr expr, Scope scope) {
    if (!(expr instanceof Binary test) || !test.operator().equals("=")) {
      return null;
    }
    for (int side = 0; side < 2; side++) {
      Expr many = test.side(side);
      if (mayBeMany(scope.resolve(many), scope)
          && JoinKeys.isProbedOften(test.side(1 - side), scope.roots(many), scope)) {
        Variable item = Variable.unnamed();
        Filter filter = new Filter(new Binary(item, "=", test.side(1 - side), test.at()));
        return Call.standard(
            "exists", new Pipeline(List.of(new For(item, many), filter), Literal.TRUE), -1);
      }
    }
    return null;
  }

  private static boolean mayBeMany(Expr items, Scope scope) {
    if (items instanceof Concatenation all) {
      return all.parts().size() > FEW_ITEMS
          || all.parts().stream().anyMatch(part -> mayBeMany(part, scope));
    } else if (items instanceof AxisStep step && step.keepsPeers()) {
      return LayerPath.of(step, scope) != null || mayBeMany(scope.resolve(step.context()), scope);
    }
    return !scope.type(items).atMostOne()
        && Place.of(items, scope) == null
        && !(items instanceof Binary range && range.operator().equals("to"));
  }
}
