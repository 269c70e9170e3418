package org.geocache.query.run;

import java.util.List;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.tree.iter.EmptyIterator;
import org.geocache.query.answer.Answer;
import org.jspecify.annotations.Nullable;

/** Pulls tuples through the stages, and evaluates the result for each. */
record PipelineEvaluation(List<Stage> stages, Evaluation result) implements Evaluation {
  private Cursor tuples(Tuple start) {
    return Stage.openAll(stages, Cursor.of(start));
  }

  @Override
  public SequenceIterator iterate(Tuple start) {
    Cursor tuples = tuples(start);
    return new SequenceIterator() {
      private SequenceIterator current = EmptyIterator.getInstance();

      @Override
      public @Nullable Item next() {
        Item item = current.next();
        while (item == null) {
          Tuple tuple = tuples.next();
          // Some of Saxon's iterators must not be asked again after their end.
          current = tuple == null ? EmptyIterator.getInstance() : result.iterate(tuple);
          if (tuple == null) {
            return null;
          }
          item = current.next();
        }
        return item;
      }
    };
  }

  @Override
  public void write(Tuple start, Answer answer) {
    Cursor tuples = tuples(start);
    for (Tuple tuple; !answer.isFull() && (tuple = tuples.next()) != null; ) {
      result.write(tuple, answer);
    }
  }
}
