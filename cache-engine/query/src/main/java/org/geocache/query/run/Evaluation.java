package org.geocache.query.run;

import java.util.function.Consumer;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.value.BooleanValue;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.query.answer.Answer;
import org.geocache.query.node.GeometryNode;
import org.geocache.query.node.Nodes;
import org.geocache.query.node.SequenceBuilder;
import org.geocache.query.scalar.Form;
import org.jspecify.annotations.Nullable;

/** An expression, made ready for one thread of one run. */
interface Evaluation {
  /** How many items {@link #drain} gives at a time. */
  int BATCH = 4096;

  SequenceIterator iterate(Tuple tuple);

  default GroundedValue value(Tuple tuple) {
    return SequenceBuilder.of(iterate(tuple));
  }

  /** Its value, atomized unless the form is that of items. */
  default GroundedValue value(Tuple tuple, Form form) {
    return Values.in(form, value(tuple));
  }

  /** Gives all of its value, a part at a time. */
  default void drain(Tuple tuple, Form form, Consumer<GroundedValue> parts) {
    SequenceIterator items = iterate(tuple);
    SequenceBuilder part = new SequenceBuilder();
    for (Item item; (item = items.next()) != null; ) {
      part.addAll(Values.in(form, item));
      if (part.size() >= BATCH) {
        parts.accept(part.build());
        part = new SequenceBuilder();
      }
    }
    parts.accept(part.build());
  }

  default long count(Tuple tuple) {
    SequenceIterator items = iterate(tuple);
    if (SequenceTool.supportsGetLength(items)) {
      return SequenceTool.getLength(items);
    }
    long count = 0;
    while (items.next() != null) {
      count++;
    }
    return count;
  }

  /** The effective boolean value. */
  default boolean test(Tuple tuple) {
    return Values.isTrue(iterate(tuple));
  }

  /** The geometry that it stands for as a function's argument. */
  default @Nullable Shape geometry(Tuple tuple, GeoFunctions functions) {
    return Nodes.geometry(iterate(tuple), functions);
  }

  /** The one field that its value is a function of; null if there is no such. */
  default @Nullable FieldEvaluation source() {
    return null;
  }

  /** Whether it has one value in the whole run. */
  default boolean isConstant() {
    return false;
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

    @Override
    default void drain(Tuple tuple, Form form, Consumer<GroundedValue> parts) {
      parts.accept(value(tuple, form));
    }

    @Override
    default long count(Tuple tuple) {
      return value(tuple).getLength();
    }

    @Override
    default boolean test(Tuple tuple) {
      GroundedValue value = value(tuple);
      return value instanceof BooleanValue flag
          ? flag.getBooleanValue()
          : Values.isTrue(value.iterate());
    }

    @Override
    default @Nullable Shape geometry(Tuple tuple, GeoFunctions functions) {
      GroundedValue value = value(tuple);
      return value instanceof GeometryNode computed && computed.shape() != null
          ? computed.shape()
          : Nodes.geometry(value.iterate(), functions);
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

  /** A literal. */
  record Constant(GroundedValue constant) implements Eager {
    @Override
    public GroundedValue value(Tuple tuple) {
      return constant;
    }

    @Override
    public boolean isConstant() {
      return true;
    }
  }
}
