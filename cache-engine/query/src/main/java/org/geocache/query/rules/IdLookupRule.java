package org.geocache.query.rules;

import java.util.List;
import org.geocache.gml.Gml;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.LayerPath;
import org.geocache.query.analysis.Scope;
import org.geocache.query.normal.Rule;
import org.geocache.query.plan.IdLookup;
import org.geocache.semantic.predicate.Comparison;
import org.geocache.semantic.predicate.Step;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * {@code doc(…)//*[@gml:id = $x]} becomes an {@link IdLookup}, wherever in the layer the elements
 * lie.
 */
public final class IdLookupRule implements Rule.OnOperator {
  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    if (!(pipeline.get(index) instanceof For loop
        && loop.isPlain()
        && loop.source() instanceof AxisStep step
        && step.axis().equals(AxisStep.DESCENDANT)
        && step.context() instanceof Call
        && scope.program().collation().equals(Names.CODEPOINT_COLLATION))) {
      return null;
    }
    LayerPath elements = LayerPath.of(step, scope);
    LoopBody body = LoopBody.of(pipeline, index);
    for (Expr written : body.tests()) {
      if (elements != null
          && scope.resolve(written) instanceof Binary test
          && test.comparison() == Comparison.EQ) {
        for (int side = 0; side < 2; side++) {
          Expr ids =
              isId(test.side(side), loop.variable(), elements, scope)
                  ? body.values(test.side(1 - side))
                  : null;
          if (ids != null
              && !body.readsItem(ids)
              && !scope.type(test.side(1 - side)).is(Type.Kind.NUMBER)) {
            String layer = elements.layer().info().name();
            return pipeline.replace(
                index, index + 1, List.of(new IdLookup(loop, layer, step.test(), ids)));
          }
        }
      }
    }
    return null;
  }

  private static boolean isId(Expr written, Variable element, LayerPath elements, Scope scope) {
    Step step =
        scope.resolve(written) instanceof AxisStep attribute && element.equals(attribute.context())
            ? attribute.asStep()
            : null;
    return step != null
        && step.axis() == Step.Axis.ATTRIBUTE
        && elements.then(step).matched().stream()
            .map(path -> new Name("", path.namespace(), path.local()))
            .allMatch(name -> Gml.is(name, "id") || name.is("", "gid"));
  }
}
