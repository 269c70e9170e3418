package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import net.sf.saxon.om.SequenceIterator;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.answer.Answer;
import org.geocache.query.answer.TemplateWriter;
import org.geocache.query.plan.IndexJoin;
import org.geocache.query.plan.Recheck;
import org.geocache.query.plan.Templated;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.tree.LayerReader;

/**
 * A pipeline of variables, one index join and a template. The join's rows go straight to the
 * template's writer, so no tuple and no node is made for them, unless they are enough to share
 * among threads.
 */
final class FusedJoinEvaluation implements Evaluation {
  private static final int MAX_ROWS = 50_000;

  private final PipelineEvaluation whole;
  private final int joinAt;
  private final Templated templated;

  private FusedJoinEvaluation(PipelineEvaluation whole, int joinAt, Templated templated) {
    this.whole = whole;
    this.joinAt = joinAt;
    this.templated = templated;
  }

  /** The fused form of a pipeline's evaluation, if it has one; else that evaluation. */
  static Evaluation of(Pipeline pipeline, PipelineEvaluation whole) {
    if (!(pipeline.result() instanceof Templated templated)) {
      return whole;
    }
    int at = 0;
    while (at < pipeline.size() - 1 && pipeline.get(at) instanceof Let) {
      at++;
    }
    for (int rest = at + 1; rest < pipeline.size(); rest++) {
      if (!(pipeline.get(rest) instanceof Recheck recheck
          && pipeline.get(at) instanceof IndexJoin join
          && recheck.unchecked().equals(join.unchecked()))) {
        return whole;
      }
    }
    return whole.flow.stages().get(at) instanceof IndexJoinStage stage
            && stage.cursors.variables().containsAll(templated.features())
        ? new FusedJoinEvaluation(whole, at, templated)
        : whole;
  }

  @Override
  public SequenceIterator iterate(Tuple tuple) {
    throw new IllegalStateException("a template stands only where the answer is written");
  }

  @Override
  public void write(Tuple start, Answer answer) {
    List<Stage> stages = whole.flow.stages();
    IndexJoinStage join = (IndexJoinStage) stages.get(joinAt);
    Tuples rows =
        join.exactRows(
            joinAt == 0
                ? start
                : requireNonNull(
                    Stage.openAll(stages.subList(0, joinAt), Cursor.of(start)).next()));
    if (rows == null || rows.size() > MAX_ROWS) {
      whole.write(start, answer);
      return;
    }
    JoinCursors joined = join.cursors;
    int[] columns = new int[templated.features().size()];
    LayerReader[] readers = new LayerReader[columns.length];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = joined.variables().indexOf(templated.features().get(i));
      readers[i] = joined.trees().get(columns[i]).reader();
    }
    TemplateWriter writer = new TemplateWriter(templated.items(), readers, answer);
    int[] ordinals = new int[columns.length];
    for (int row = 0, size = rows.size(); row < size && !answer.isFull(); row++) {
      joined.cancellation().check();
      for (int i = 0; i < columns.length; i++) {
        ordinals[i] = rows.get(row, columns[i]);
      }
      writer.accept(ordinals);
    }
  }
}
