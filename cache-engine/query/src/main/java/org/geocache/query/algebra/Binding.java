package org.geocache.query.algebra;

/** How a variable gets its value. */
public sealed interface Binding {
  static Binding position() {
    return new Companion(Type.one(Type.Kind.INTEGER));
  }

  /** It is the value of an expression. */
  record Value(Expr value) implements Binding {}

  /** It is each item of a sequence in turn; if {@code optional}, it may also be empty. */
  record Each(Expr source, boolean optional) implements Binding {}

  /** It is each of some features in turn. */
  record Feature(Features features) implements Binding {}

  /** It is the values of an expression over all tuples of a group. */
  record Gathered(Expr value) implements Binding {}

  /** It takes new values in a way that is not followed, as a function's first parameter does. */
  record Varying(Type type) implements Binding {}

  /** It changes along with the variable that was bound before it, as a position does. */
  record Companion(Type type) implements Binding {}

  /** Whether what follows the variable is evaluated once for each of its values. */
  default boolean loops() {
    return this instanceof Each || this instanceof Feature || this instanceof Varying;
  }
}
