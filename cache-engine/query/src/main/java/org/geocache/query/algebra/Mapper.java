package org.geocache.query.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Visits the parts of an expression or operator, and may replace them. */
public interface Mapper {
  Expr expr(Expr operand);

  /** Is told of a variable before the operands that can read it. */
  default Variable bind(Variable variable, Binding binding) {
    return variable;
  }

  default List<Expr> all(List<Expr> operands) {
    List<Expr> mapped = new ArrayList<>(operands.size());
    for (Expr operand : operands) {
      mapped.add(expr(operand));
    }
    return Collections.unmodifiableList(mapped);
  }

  default @Nullable Expr optional(@Nullable Expr operand) {
    return operand == null ? null : expr(operand);
  }
}
