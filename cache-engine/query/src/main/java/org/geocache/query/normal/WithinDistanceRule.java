package org.geocache.query.normal;

import org.geocache.functions.GeoFunction;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.SequenceType;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.query.analysis.Scope;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** {@code geo:within-distance} becomes a comparison of the distance, which the indexes answer. */
public final class WithinDistanceRule implements Rule {
  private static final SequenceType DISTANCE =
      new SequenceType(
          Names.expanded(Names.XS, "double") + "?", Type.optional(Type.Kind.DOUBLE), true);

  @Override
  public @Nullable Expr apply(Expr expr, Scope scope) {
    if (!(expr instanceof Call call && call.geoName().equals("within-distance"))) {
      return null;
    }
    Expr bound = call.argument(2);
    Type type = scope.type(bound);
    boolean comparesAlike =
        type.atMostOne() && (type.is(Type.Kind.NUMBER) || type.is(Type.Kind.NODE));
    Name distance = new Name("geo", GeoFunction.NAMESPACE, "distance");
    return new Binary(
        new Call(distance, call.arguments().subList(0, 2), call.at()),
        "<=",
        comparesAlike ? bound : new TypeCheck(bound, DISTANCE, true, call.at()),
        call.at());
  }
}
