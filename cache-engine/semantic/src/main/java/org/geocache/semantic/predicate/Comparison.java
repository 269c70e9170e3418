package org.geocache.semantic.predicate;

/** The six comparison operators. */
public enum Comparison {
  EQ,
  NE,
  LT,
  LE,
  GT,
  GE;

  /** The operator that says the same with its operands swapped. */
  public Comparison converse() {
    return switch (this) {
      case LT -> GT;
      case LE -> GE;
      case GT -> LT;
      case GE -> LE;
      default -> this;
    };
  }
}
