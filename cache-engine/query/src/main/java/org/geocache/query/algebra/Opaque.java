package org.geocache.query.algebra;

import java.util.ArrayList;
import java.util.List;

/**
 * Syntax that no rule looks into, such as a map constructor or a {@code typeswitch}. Its operands
 * are planned like any other expression.
 *
 * @param parts each is XQuery text, an operand, or a {@link Binder}
 */
public record Opaque(Kind kind, List<Object> parts, Type type, int at) implements Expr {
  /** What a rule must know before it moves something into or around it. */
  public enum Kind {
    PLAIN,
    /** It makes new nodes. */
    CONSTRUCTOR,
    /** It may read the namespaces in scope. */
    CAST,
    /** It catches the errors of its first operand. */
    TRY
  }

  /** The place where a variable is bound. */
  public record Binder(Variable variable) {}

  public static Opaque of(Kind kind, Type type, int at, Object... parts) {
    return new Opaque(kind, List.of(parts), type, at);
  }

  /** The root that a leading slash stands for, which must be a document. */
  public static Opaque asDocument(Expr root, int at) {
    return of(Kind.PLAIN, Type.one(Type.Kind.NODE), at, root, " treat as document-node()");
  }

  @Override
  public Expr map(Mapper mapper) {
    List<Object> mapped = new ArrayList<>(parts.size());
    for (Object part : parts) {
      if (part instanceof Binder binder) {
        mapped.add(new Binder(mapper.bind(binder.variable(), new Binding.Varying(Type.ANY))));
      } else {
        mapped.add(part instanceof Expr operand ? mapper.expr(operand) : part);
      }
    }
    return new Opaque(kind, List.copyOf(mapped), type, at);
  }
}
