package org.geocache.query.analysis;

import java.util.Set;
import org.geocache.functions.GeoFunction;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.DirectElement;
import org.geocache.query.algebra.DynamicCall;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.FunctionReference;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.Type;

/** What, besides its value, keeps an expression from being moved or evaluated less often. */
public final class Effects {
  /** The standard functions that make nodes, or call a function that may. */
  private static final Set<String> MAKING_NODES =
      Set.of(
          "analyze-string",
          "apply",
          "fold-left",
          "fold-right",
          "for-each",
          "for-each-pair",
          "json-to-xml",
          "parse-json",
          "parse-xml",
          "parse-xml-fragment");

  private Effects() {}

  /**
   * Whether two evaluations could be told apart by the identity of new nodes. A {@code geo:}
   * function may give the same node for the same arguments.
   */
  public static boolean makesNodes(Expr expr, Scope scope) {
    return hasConstructor(expr)
        && (!scope.type(expr).is(Type.Kind.ATOMIC)
            || expr.contains(part -> Call.argumentOf("generate-id", part) != null));
  }

  /** Whether any part of it may make nodes, even if none is in its value. */
  public static boolean hasConstructor(Expr expr) {
    return expr.contains(Effects::makesNodesItself);
  }

  private static boolean makesNodesItself(Expr expr) {
    if (expr instanceof Call call) {
      return switch (call.name().namespace()) {
        case Names.FN, Names.MAP, Names.ARRAY -> MAKING_NODES.contains(call.name().local());
        case Names.XS, Names.MATH, GeoFunction.NAMESPACE -> false;
        default -> true;
      };
    }
    return expr instanceof DirectElement
        || expr instanceof DynamicCall
        || (expr instanceof Opaque opaque && opaque.kind() == Opaque.Kind.CONSTRUCTOR);
  }

  /** Whether it would mean the same inside or outside any constructor of the query. */
  public static boolean isMovable(Expr expr, Program program) {
    return !program.declaresInnerNamespaces() || !expr.contains(Effects::readsNamespaces);
  }

  private static boolean readsNamespaces(Expr expr) {
    if (expr instanceof Call call) {
      return call.name().is(Names.XS, "QName") || call.standardName().startsWith("format-");
    }
    return expr instanceof DirectElement
        || expr instanceof FunctionReference
        || (expr instanceof Opaque opaque
            && (opaque.kind() == Opaque.Kind.CONSTRUCTOR || opaque.kind() == Opaque.Kind.CAST));
  }

  public static boolean isTry(Expr expr) {
    return expr instanceof Opaque opaque && opaque.kind() == Opaque.Kind.TRY;
  }
}
