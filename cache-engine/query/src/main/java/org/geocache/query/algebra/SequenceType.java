package org.geocache.query.algebra;

/**
 * A type as a query declares it.
 *
 * @param text its XQuery, with every name expanded
 * @param type a type that all its values have
 * @param exact whether all values of {@code type} have the declared type too
 */
public record SequenceType(String text, Type type, boolean exact) {
  public static final SequenceType ANY = new SequenceType("item()*", Type.ANY, true);
  public static final SequenceType BOOLEAN =
      new SequenceType(Names.expanded(Names.XS, "boolean"), Type.BOOLEAN, true);
}
