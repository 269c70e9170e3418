package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.query.algebra.Call;
import org.geocache.query.saxon.Failures;
import org.geocache.query.saxon.GeoCalls;
import org.jspecify.annotations.Nullable;

/** Calls a {@code geo:} function. */
final class GeoEvaluation implements Evaluation.Eager {
  private final GeoFunction function;
  private final List<Evaluation> arguments;
  private final GeoCalls calls;
  private final int at;

  GeoEvaluation(Call call, List<Evaluation> arguments, GeoCalls calls) {
    function = requireNonNull(calls.functions().find(call.geoName(), arguments.size()));
    this.arguments = arguments;
    this.calls = calls;
    at = call.at();
  }

  private @Nullable Object result(Tuple tuple) {
    try {
      List<@Nullable Object> values = new ArrayList<>(arguments.size());
      for (int i = 0; i < arguments.size(); i++) {
        values.add(argument(tuple, i));
      }
      return calls.apply(function, values);
    } catch (GeoCacheException e) {
      throw Failures.catchable(e, at);
    } catch (UncheckedXPathException e) {
      throw Failures.located(e.getXPathException(), at);
    } catch (XPathException e) {
      throw Failures.located(e, at);
    }
  }

  private @Nullable Object argument(Tuple tuple, int index) throws XPathException {
    Evaluation given = arguments.get(index);
    GeoFunction.Type type = function.parameters().get(index).type();
    if (type == GeoFunction.Type.GEOMETRY) {
      return given.geometry(tuple, calls.functions());
    }
    List<Shape> points =
        type == GeoFunction.Type.GEOMETRIES && given instanceof StepsEvaluation steps
            ? steps.points(tuple)
            : null;
    return points != null ? points : calls.argument(given.iterate(tuple), function, index);
  }

  @Override
  public GroundedValue value(Tuple tuple) {
    return calls.value(result(tuple));
  }

  @Override
  public @Nullable Shape geometry(Tuple tuple, GeoFunctions functions) {
    return function.result() == GeoFunction.Type.GEOMETRY
        ? (Shape) result(tuple)
        : Eager.super.geometry(tuple, functions);
  }
}
