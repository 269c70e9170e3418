package org.geocache.query.saxon;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.elab.ItemEvaluator;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.expr.elab.SequenceEvaluator;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.ItemType;
import net.sf.saxon.value.ObjectValue;
import net.sf.saxon.value.SequenceType;

/** A {@link Callback}. Its arguments are the tuple, the fragments' functions, and its variables. */
final class EngineCall extends Operation {
  private static final int FIRST_VARIABLE = 2;

  private final int number;
  private final SequenceType type;

  EngineCall(int number, SequenceType type, List<Expression> arguments) {
    super(arguments);
    this.number = number;
    this.type = type;
  }

  @Override
  Operation with(List<Expression> arguments) {
    return new EngineCall(number, type, arguments);
  }

  @Override
  public ItemType getItemType() {
    return type.getPrimaryType();
  }

  @Override
  protected int computeCardinality() {
    return type.getCardinality();
  }

  /** It may make nodes, so Saxon must evaluate it as often as it is written. */
  @Override
  protected int computeSpecialProperties() {
    return StaticProperty.HAS_SIDE_EFFECTS;
  }

  @Override
  PullEvaluator evaluator() {
    ItemEvaluator tuple = argument(0).makeElaborator().elaborateForItem();
    PullEvaluator fragments = argument(1).makeElaborator().elaborateForPull();
    List<SequenceEvaluator> variables = new ArrayList<>();
    for (int i = FIRST_VARIABLE; i < arity(); i++) {
      // A variable's own object tells the engine that its value is the same as before.
      variables.add(
          argument(i) instanceof LocalVariableReference variable
              ? variable::evaluateVariable
              : argument(i).makeElaborator().lazily(true, false));
    }
    return context -> {
      Sequence[] values = new Sequence[variables.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = variables.get(i).evaluate(context);
      }
      return Hosts.current()
          .callBack(
              number,
              tuple.eval(context) instanceof ObjectValue<?> given ? given.getObject() : null,
              () -> {
                try {
                  return fragments.iterate(context);
                } catch (XPathException e) {
                  throw new UncheckedXPathException(e);
                }
              },
              values);
    };
  }
}
