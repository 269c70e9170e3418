package org.geocache.query.normal;

import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.analysis.Scope;
import org.jspecify.annotations.Nullable;

/** A rewriting that keeps a query's answer, and raises no error that the query could not have. */
public interface Rule {
  /** What an expression becomes; null if the rule does not match it. */
  @Nullable Expr apply(Expr expr, Scope scope);

  /** A rule that looks at each operator of a pipeline in turn. */
  interface OnOperator extends Rule {
    @Nullable Expr apply(Pipeline pipeline, int index, Scope scope);

    @Override
    default @Nullable Expr apply(Expr expr, Scope scope) {
      if (expr instanceof Pipeline pipeline) {
        for (int index = 0; index < pipeline.size(); index++) {
          Expr changed = apply(pipeline, index, scope);
          if (changed != null) {
            return changed;
          }
        }
      }
      return null;
    }
  }
}
