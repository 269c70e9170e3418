package org.geocache.query.plan;

import java.util.List;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;

/**
 * An expression of the engine's, inside one of Saxon's.
 *
 * @param arguments the variables that it reads and Saxon binds
 */
public record Callback(Expr value, List<Variable> arguments, Type type) implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    return new Callback(mapper.expr(value), arguments, type);
  }
}
