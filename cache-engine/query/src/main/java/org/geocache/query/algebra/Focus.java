package org.geocache.query.algebra;

/** The context item, position and size, as variables. */
public record Focus(Variable item, Variable position, Variable size) {
  public static Focus fresh() {
    return new Focus(Variable.unnamed(), Variable.local("position"), Variable.local("last"));
  }

  Focus over(Expr items, Mapper mapper) {
    return new Focus(
        mapper.bind(item, new Binding.Each(items, false)),
        mapper.bind(position, Binding.position()),
        mapper.bind(size, Binding.position()));
  }

  /** Whether an expression reads the position or the size. */
  public boolean isCountedIn(Expr expr) {
    return expr.contains(part -> position.equals(part) || size.equals(part));
  }
}
