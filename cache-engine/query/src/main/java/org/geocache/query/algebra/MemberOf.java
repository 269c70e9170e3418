package org.geocache.query.algebra;

/** The element around a feature, such as a {@code gml:featureMember}, which holds no other. */
public record MemberOf(Expr feature) implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    return new MemberOf(mapper.expr(feature));
  }
}
