package org.geocache.query.normal;

import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.Parameter;
import org.geocache.query.algebra.SequenceType;
import org.geocache.query.algebra.Type;
import org.geocache.query.analysis.Documents;
import org.geocache.query.analysis.Place;
import org.geocache.query.analysis.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Works out the argument of {@code doc} or {@code geo:features}, and the root of a node in a
 * feature, so that the layer can be scanned. A plan that takes it from an external variable holds
 * for that value alone.
 */
public final class DocumentNameRule implements Rule {
  private static final int MAX_LENGTH = 300;
  private static final int MAX_DEPTH = 8;

  @Override
  public @Nullable Expr apply(Expr expr, Scope scope) {
    Expr node = Call.argumentOf("root", expr);
    if (node != null) {
      Place place =
          scope.type(node).atLeastOne() && scope.type(node).atMostOne()
              ? Place.of(node, scope)
              : null;
      return place == null
          ? null
          : Call.standard(
              "doc", new Literal(Documents.uriOf(place.features().source().layer())), expr.at());
    } else if (expr instanceof Opaque root
        && root.parts().get(0) instanceof Call call
        && call.standardName().equals("doc")
        && root.equals(Opaque.asDocument(call, root.at()))) {
      return call;
    }
    Expr argument =
        expr instanceof Call call && call.geoName().equals("features")
            ? call.argument(0)
            : Call.argumentOf("doc", expr);
    String uri = argument == null || argument instanceof Literal ? null : text(argument, scope, 0);
    return uri == null ? null : ((Call) expr).with(0, new Literal(uri));
  }

  private static @Nullable String text(Expr written, Scope scope, int depth) {
    Expr expr = scope.resolve(written);
    if (depth > MAX_DEPTH) {
      return null;
    } else if (expr instanceof Parameter parameter && admitsText(parameter.type())) {
      Object given = scope.assumptions().value(parameter.name());
      Expr fallback = parameter.fallback();
      return given instanceof String text
          ? text
          : given == null && fallback != null ? text(fallback, scope, depth + 1) : null;
    } else if ((expr instanceof Binary binary && binary.operator().equals("||"))
        || (expr instanceof Call call && call.standardName().equals("concat"))) {
      StringBuilder joined = new StringBuilder();
      for (Expr operand : expr.operands()) {
        String part = text(operand, scope, depth + 1);
        if (part == null || joined.append(part).length() > MAX_LENGTH) {
          return null;
        }
      }
      return joined.toString();
    }
    return Literal.text(expr);
  }

  private static boolean admitsText(SequenceType type) {
    return type.exact() && Type.one(Type.Kind.STRING).fits(type.type());
  }
}
