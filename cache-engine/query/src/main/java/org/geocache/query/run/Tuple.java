package org.geocache.query.run;

import net.sf.saxon.om.Sequence;
import net.sf.saxon.value.EmptySequence;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Variable;
import org.geocache.query.node.StoredNode;
import org.jspecify.annotations.Nullable;

/**
 * The variables in scope, innermost first. It never changes, so a sort or a function can keep it.
 */
final class Tuple {
  static final Tuple EMPTY = new Tuple(Variable.unnamed(), EmptySequence.getInstance(), null);

  final Variable variable;
  final Sequence value;
  final @Nullable Tuple outer;

  private Tuple(Variable variable, Sequence value, @Nullable Tuple outer) {
    this.variable = variable;
    this.value = value;
    this.outer = outer;
  }

  Tuple with(Variable inner, Sequence innerValue) {
    return new Tuple(inner, innerValue, this);
  }

  Sequence get(Variable wanted) {
    for (Tuple tuple = this; tuple != null; tuple = tuple.outer) {
      if (tuple.variable.equals(wanted)) {
        return tuple.value;
      }
    }
    throw new IllegalStateException("the plan reads $" + wanted.name() + " where it is not bound");
  }

  /** The feature that a variable is bound to. */
  StoredNode feature(Expr wanted) {
    Sequence feature = get((Variable) wanted);
    return feature instanceof StoredNode node ? node : (StoredNode) feature.iterate().next();
  }
}
