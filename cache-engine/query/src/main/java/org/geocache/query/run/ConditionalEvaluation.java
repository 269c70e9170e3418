package org.geocache.query.run;

import java.util.function.Consumer;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.SequenceIterator;
import org.geocache.query.answer.Answer;
import org.geocache.query.scalar.Form;

/** An {@code if}. */
record ConditionalEvaluation(Evaluation condition, Evaluation then, Evaluation otherwise)
    implements Evaluation {
  private Evaluation chosen(Tuple tuple) {
    return condition.test(tuple) ? then : otherwise;
  }

  @Override
  public SequenceIterator iterate(Tuple tuple) {
    return chosen(tuple).iterate(tuple);
  }

  @Override
  public GroundedValue value(Tuple tuple, Form form) {
    return chosen(tuple).value(tuple, form);
  }

  @Override
  public void drain(Tuple tuple, Form form, Consumer<GroundedValue> parts) {
    chosen(tuple).drain(tuple, form, parts);
  }

  @Override
  public boolean test(Tuple tuple) {
    return chosen(tuple).test(tuple);
  }

  @Override
  public void write(Tuple tuple, Answer answer) {
    chosen(tuple).write(tuple, answer);
  }
}
