package org.geocache.query.algebra;

import java.util.ArrayList;
import java.util.List;

/** The comma operator: the items of each part in turn. */
public record Concatenation(List<Expr> parts) implements Expr {
  public static final Expr EMPTY = new Concatenation(List.of());

  public static Expr of(List<Expr> parts) {
    List<Expr> flat = new ArrayList<>();
    parts.forEach(part -> flat.addAll(partsOf(part)));
    return flat.size() == 1 ? flat.get(0) : new Concatenation(List.copyOf(flat));
  }

  public static List<Expr> partsOf(Expr expr) {
    return expr instanceof Concatenation all ? all.parts : List.of(expr);
  }

  @Override
  public Expr map(Mapper mapper) {
    return new Concatenation(mapper.all(parts));
  }
}
