package org.geocache.query.run;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.sf.saxon.om.SequenceIterator;
import org.geocache.Cancellation;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.answer.Answer;
import org.geocache.query.answer.TemplateWriter;
import org.geocache.query.plan.IndexJoin;
import org.geocache.query.plan.Recheck;
import org.geocache.query.plan.Templated;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline that ends in an index join and a template. The join's rows go straight to the
 * template's writer, so no tuple and no node is made for them.
 */
final class FusedJoinEvaluation implements Evaluation {
  private final List<Stage> before;
  private final IndexJoinStage join;
  private final List<Variable> joined;
  private final Templated templated;
  private final PipelineEvaluation unfused;
  private final Cancellation cancellation;
  private @Nullable TemplateWriter writer;

  private FusedJoinEvaluation(
      PipelineEvaluation whole, int joinAt, Templated templated, Cancellation cancellation) {
    List<Stage> stages = whole.stages();
    before = stages.subList(0, joinAt);
    join = (IndexJoinStage) stages.get(joinAt);
    joined = join.variables();
    this.templated = templated;
    unfused = new PipelineEvaluation(stages.subList(joinAt, stages.size()), whole.result());
    this.cancellation = cancellation;
  }

  /** The fused form of a pipeline's evaluation, if it has one; else that evaluation. */
  static Evaluation of(Pipeline pipeline, PipelineEvaluation whole, Cancellation cancellation) {
    if (!(pipeline.result() instanceof Templated templated)) {
      return whole;
    }
    Set<Variable> rechecked = new HashSet<>();
    for (int at = pipeline.size() - 1; at >= 0; at--) {
      if (pipeline.get(at) instanceof Recheck recheck) {
        rechecked.add(recheck.unchecked());
        continue;
      }
      if (pipeline.get(at) instanceof IndexJoin join) {
        rechecked.remove(join.unchecked());
      }
      boolean fuses =
          rechecked.isEmpty()
              && whole.stages().get(at) instanceof IndexJoinStage stage
              && stage.variables().containsAll(templated.features());
      return fuses ? new FusedJoinEvaluation(whole, at, templated, cancellation) : whole;
    }
    return whole;
  }

  @Override
  public SequenceIterator iterate(Tuple tuple) {
    throw new IllegalStateException("a template stands only where the answer is written");
  }

  @Override
  public void write(Tuple start, Answer answer) {
    Cursor outer = Stage.openAll(before, Cursor.of(start));
    for (Tuple tuple; !answer.isFull() && (tuple = outer.next()) != null; ) {
      Tuples rows = join.exactRows(tuple);
      if (rows == null) {
        unfused.write(tuple, answer);
      } else if (rows.size() > 0) {
        write(rows, answer);
      }
    }
  }

  private void write(Tuples rows, Answer answer) {
    int[] columns = new int[templated.features().size()];
    LayerReader[] readers = new LayerReader[columns.length];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = joined.indexOf(templated.features().get(i));
      readers[i] = join.reader(columns[i]);
    }
    if (writer == null) {
      writer = new TemplateWriter(templated.items(), readers, answer);
    }
    int[] ordinals = new int[columns.length];
    for (int row = 0, size = rows.size(); row < size && !answer.isFull(); row++) {
      cancellation.check();
      for (int i = 0; i < columns.length; i++) {
        ordinals[i] = rows.get(row, columns[i]);
      }
      writer.accept(ordinals);
    }
  }
}
