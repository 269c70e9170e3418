package org.geocache.query.run;

import java.util.Iterator;
import java.util.List;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.tree.iter.EmptyIterator;
import org.geocache.query.answer.Answer;
import org.geocache.query.node.SequenceBuilder;
import org.geocache.query.scalar.Form;
import org.jspecify.annotations.Nullable;

/** The items of each part in turn. A part is evaluated only when it is reached. */
record ConcatenationEvaluation(List<Evaluation> parts) implements Evaluation {
  @Override
  public SequenceIterator iterate(Tuple tuple) {
    Iterator<Evaluation> rest = parts.iterator();
    return new SequenceIterator() {
      private SequenceIterator current = EmptyIterator.getInstance();

      @Override
      public @Nullable Item next() {
        Item item = current.next();
        for (; item == null && rest.hasNext(); item = current.next()) {
          current = rest.next().iterate(tuple);
        }
        current = item == null ? EmptyIterator.getInstance() : current;
        return item;
      }
    };
  }

  @Override
  public GroundedValue value(Tuple tuple) {
    return value(tuple, Form.ITEMS);
  }

  @Override
  public GroundedValue value(Tuple tuple, Form form) {
    SequenceBuilder all = new SequenceBuilder();
    for (int i = 0; i < parts.size(); i++) {
      all.addAll(parts.get(i).value(tuple, form));
    }
    return all.build();
  }

  @Override
  public boolean isConstant() {
    return parts.stream().allMatch(Evaluation::isConstant);
  }

  @Override
  public void write(Tuple tuple, Answer answer) {
    for (int i = 0; i < parts.size() && !answer.isFull(); i++) {
      parts.get(i).write(tuple, answer);
    }
  }
}
