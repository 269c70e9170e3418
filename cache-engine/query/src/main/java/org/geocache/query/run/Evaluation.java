package org.geocache.query.run;

import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.BooleanValue;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.query.answer.Answer;
import org.geocache.query.node.Nodes;
import org.jspecify.annotations.Nullable;

/** An expression, made ready for one run. */
interface Evaluation {
  SequenceIterator iterate(Tuple tuple);

  default GroundedValue value(Tuple tuple) {
    return SequenceTool.toGroundedValue(iterate(tuple));
  }

  /** The effective boolean value. */
  default boolean test(Tuple tuple) {
    try {
      return ExpressionTool.effectiveBooleanValue(iterate(tuple));
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  /** The geometry that it stands for as a function's argument. */
  default @Nullable Shape geometry(Tuple tuple, GeoFunctions functions) {
    return Nodes.geometry(iterate(tuple), functions);
  }

  /** Writes its items, until the answer is full. */
  default void write(Tuple tuple, Answer answer) {
    SequenceIterator items = iterate(tuple);
    for (Item item; !answer.isFull() && (item = items.next()) != null; ) {
      answer.item(item);
    }
  }

  /** One that computes its whole value at once. */
  interface Eager extends Evaluation {
    @Override
    GroundedValue value(Tuple tuple);

    @Override
    default SequenceIterator iterate(Tuple tuple) {
      return value(tuple).iterate();
    }
  }

  /** One whose value is a boolean. */
  interface Test extends Eager {
    @Override
    boolean test(Tuple tuple);

    @Override
    default GroundedValue value(Tuple tuple) {
      return BooleanValue.get(test(tuple));
    }
  }
}
