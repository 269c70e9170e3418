package org.geocache.query.run;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.Effects;
import org.geocache.query.plan.IndexJoin;
import org.geocache.query.plan.Recheck;
import org.geocache.query.saxon.Host;
import org.geocache.query.saxon.Hosts;
import org.geocache.semantic.execution.Crew;
import org.jspecify.annotations.Nullable;

/**
 * The tuples that come out of the first operators of a pipeline.
 *
 * <p>Its last operators work on a tuple at a time. When a sink takes all that they give, the loop
 * or the sort before them is cut into morsels, and each thread runs them with stages of its own.
 */
final class Flow {
  private record Worker(Interpreter interpreter, List<Stage> stages, Sink.Part part) {}

  private final Pipeline pipeline;
  private final Interpreter interpreter;
  private final List<Stage> stages;
  private final int end;

  /** The operator whose tuples are cut into morsels; -1 if no operator loops. */
  private final int source;

  /** What comes before that one, if it needs all of it; else null. */
  private final @Nullable Flow upstream;

  Flow(Pipeline pipeline, Interpreter interpreter) {
    this(pipeline, interpreter, interpreter.stages(pipeline.operators()), pipeline.size());
  }

  private Flow(Pipeline pipeline, Interpreter interpreter, List<Stage> stages, int end) {
    this.pipeline = pipeline;
    this.interpreter = interpreter;
    this.stages = stages;
    this.end = end;
    int barrier = end - 1;
    while (barrier >= 0 && pipeline.get(barrier).isTupleAtATime()) {
      barrier--;
    }
    int loop = 0;
    while (loop < end && !pipeline.get(loop).loops()) {
      loop++;
    }
    source = barrier >= 0 ? barrier : loop < end ? loop : -1;
    upstream = barrier >= 0 ? new Flow(pipeline, interpreter, stages, barrier) : null;
  }

  List<Stage> stages() {
    return stages;
  }

  /** Its only loop, if all its tuples are the rows of a scan or an index join; else null. */
  @Nullable IndexJoinStage onlySelection() {
    for (int at = 1; at < end; at++) {
      if (!(pipeline.get(at) instanceof Recheck recheck
          && pipeline.get(0) instanceof IndexJoin join
          && recheck.unchecked().equals(join.unchecked()))) {
        return null;
      }
    }
    return end > 0 && stages.get(0) instanceof IndexJoinStage selection ? selection : null;
  }

  /** The variables that may differ from one of its tuples to the next. */
  Set<Variable> varying() {
    Set<Variable> varying = new HashSet<>();
    for (int at = 0; at < end; at++) {
      if (pipeline.loopsBefore(at + 1)
          || !varying.isEmpty()
          || !pipeline.get(at).isTupleAtATime()) {
        varying.addAll(pipeline.get(at).variables());
      }
    }
    return varying;
  }

  Cursor open(Tuple start) {
    return Stage.openAll(stages.subList(source + 1, end), fromSource(start));
  }

  private Cursor fromSource(Tuple start) {
    if (upstream != null) {
      return stages.get(source).open(upstream, start);
    }
    Tuple first =
        source <= 0 ? start : Stage.openAll(stages.subList(0, source), Cursor.of(start)).next();
    return first == null
        ? Cursor.EMPTY
        : source < 0 ? Cursor.of(first) : stages.get(source).open(first);
  }

  /**
   * Gives the sink every tuple; {@code keepsNodes} if nodes that are made on the way may be
   * compared later.
   */
  void drain(Tuple start, Sink sink, boolean keepsNodes) {
    Crew crew = interpreter.run.session.crew();
    if (source < 0 || !crew.mayShare() || interpreter.isInFunction()) {
      sink.take(open(start));
      return;
    }
    Cursor rows = fromSource(start);
    Solo solo = new Solo(rows, crew, keepsNodes);
    sink.take(Stage.openAll(stages.subList(source + 1, end), solo));
    if (solo.yielded) {
      crew.<Worker>share(turns -> morsel(rows.split(turns)), () -> worker(sink));
    }
  }

  private static Crew.@Nullable Morsel<Worker> morsel(Cursor.@Nullable Slice slice) {
    return slice == null
        ? null
        : (worker, inOrder) -> {
          Host outer = Hosts.serve(worker.interpreter());
          try {
            worker
                .part()
                .take(Stage.openAll(worker.stages(), slice.open(worker.interpreter())), inOrder);
          } finally {
            Hosts.serve(outer);
          }
        };
  }

  private Worker worker(Sink sink) {
    Interpreter own = new Interpreter(interpreter.run);
    return new Worker(
        own, own.stages(pipeline.operators().subList(source + 1, end)), sink.partOf(own));
  }

  /** The source's tuples, until the loop has run long enough to be shared. */
  private final class Solo implements Cursor {
    private final Cursor rows;
    private final Crew crew;
    private final boolean keepsNodes;
    private long turns;
    private long since;
    private boolean barred;
    boolean yielded;

    Solo(Cursor rows, Crew crew, boolean keepsNodes) {
      this.rows = rows;
      this.crew = crew;
      this.keepsNodes = keepsNodes;
    }

    @Override
    public @Nullable Tuple next() {
      if (!yielded
          && turns > 0
          && !barred
          && crew.shouldShare(turns, since)
          && !rows.isNearlyDone()) {
        // New nodes are in the order in which they were made, which threads would leave to chance.
        barred = keepsNodes && Effects.hasConstructor(pipeline);
        yielded = !barred;
      }
      Tuple tuple = yielded ? null : rows.next();
      since = turns++ == 0 ? System.nanoTime() : since;
      return tuple;
    }
  }
}
