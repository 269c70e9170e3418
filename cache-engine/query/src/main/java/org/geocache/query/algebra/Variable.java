package org.geocache.query.algebra;

import java.util.List;

/** A variable, which is also the expression that reads it. Its name is only for people. */
public final class Variable implements Expr {
  private final String name;
  private final boolean global;

  private Variable(String name, boolean global) {
    this.name = name;
    this.global = global;
  }

  public static Variable local(String name) {
    return new Variable(name, false);
  }

  /** A variable that the query's text does not have. */
  public static Variable unnamed() {
    return local("");
  }

  /** A variable of the prolog. */
  public static Variable global(String name) {
    return new Variable(name, true);
  }

  public String name() {
    return name;
  }

  public boolean isUnnamed() {
    return name.isEmpty();
  }

  public boolean isGlobal() {
    return global;
  }

  @Override
  public Expr map(Mapper mapper) {
    return this;
  }

  @Override
  public List<Expr> operands() {
    return List.of();
  }
}
