package org.geocache.query.run;

import java.util.function.Consumer;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.tree.iter.EmptyIterator;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.answer.Answer;
import org.geocache.query.node.SequenceBuilder;
import org.geocache.query.scalar.Form;
import org.jspecify.annotations.Nullable;

/** Evaluates a pipeline's result for each of its tuples. */
final class PipelineEvaluation implements Evaluation {
  final Flow flow;

  private final Expr written;
  private final Evaluation result;

  PipelineEvaluation(Pipeline pipeline, Interpreter interpreter) {
    flow = new Flow(pipeline, interpreter);
    written = pipeline.result();
    result = interpreter.of(written);
  }

  @Override
  public SequenceIterator iterate(Tuple start) {
    return new SequenceIterator() {
      private @Nullable Cursor tuples;
      private SequenceIterator current = EmptyIterator.getInstance();

      @Override
      public @Nullable Item next() {
        Item item = current.next();
        while (item == null) {
          tuples = tuples == null ? flow.open(start) : tuples;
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
  public GroundedValue value(Tuple start) {
    return value(start, Form.ITEMS);
  }

  @Override
  public GroundedValue value(Tuple start, Form form) {
    SequenceBuilder all = new SequenceBuilder();
    drain(start, form, all::addAll);
    return all.build();
  }

  @Override
  public void drain(Tuple start, Form form, Consumer<GroundedValue> parts) {
    flow.drain(
        start,
        new Sink() {
          @Override
          public void take(Cursor tuples) {
            for (Tuple tuple; (tuple = tuples.next()) != null; ) {
              result.drain(tuple, form, parts);
            }
          }

          @Override
          public Part partOf(Interpreter worker) {
            Evaluation own = worker.of(written);
            return (tuples, inOrder) -> {
              Batches batches = new Batches(batch -> inOrder.accept(() -> parts.accept(batch)));
              for (Tuple tuple; (tuple = tuples.next()) != null; ) {
                own.drain(tuple, form, batches);
              }
              batches.flush();
            };
          }
        },
        form == Form.ITEMS);
  }

  /** Joins small values into larger ones. */
  private static final class Batches implements Consumer<GroundedValue> {
    private final Consumer<GroundedValue> out;
    private SequenceBuilder batch = new SequenceBuilder();

    Batches(Consumer<GroundedValue> out) {
      this.out = out;
    }

    @Override
    public void accept(GroundedValue value) {
      batch.addAll(value);
      if (batch.size() >= BATCH) {
        flush();
      }
    }

    void flush() {
      out.accept(batch.build());
      batch = new SequenceBuilder();
    }
  }

  @Override
  public long count(Tuple start) {
    long[] total = {0};
    flow.drain(
        start,
        new Sink() {
          @Override
          public void take(Cursor tuples) {
            total[0] += count(result, tuples);
          }

          @Override
          public Part partOf(Interpreter worker) {
            Evaluation own = worker.of(written);
            return (tuples, inOrder) -> {
              long count = count(own, tuples);
              inOrder.accept(() -> total[0] += count);
            };
          }
        },
        false);
    return total[0];
  }

  private static long count(Evaluation each, Cursor tuples) {
    long count = 0;
    for (Tuple tuple; (tuple = tuples.next()) != null; ) {
      count += each.count(tuple);
    }
    return count;
  }

  @Override
  public void write(Tuple start, Answer answer) {
    if (answer.isPaged()) {
      write(result, flow.open(start), answer);
      return;
    }
    flow.drain(
        start,
        new Sink() {
          @Override
          public void take(Cursor tuples) {
            write(result, tuples, answer);
          }

          @Override
          public Part partOf(Interpreter worker) {
            Evaluation own = worker.of(written);
            Answer.Branch branch = answer.branch();
            return (tuples, inOrder) -> branch.write(inOrder, part -> write(own, tuples, part));
          }
        },
        false);
  }

  private static void write(Evaluation each, Cursor tuples, Answer answer) {
    for (Tuple tuple; !answer.isFull() && (tuple = tuples.next()) != null; ) {
      each.write(tuple, answer);
    }
  }
}
