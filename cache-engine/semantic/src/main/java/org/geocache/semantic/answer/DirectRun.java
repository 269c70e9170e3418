package org.geocache.semantic.answer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.geocache.geometry.Shape;
import org.geocache.semantic.cache.Session;
import org.geocache.semantic.execution.Evaluator;
import org.geocache.semantic.execution.Join;
import org.geocache.semantic.execution.Neighbours;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.TreeNode;
import org.jspecify.annotations.Nullable;

/** Runs a {@link DirectPlan}. */
public final class DirectRun {
  private static final class Row {
    final int[] tuple;
    final @Nullable Object[] keys;

    Row(int[] tuple, @Nullable Object[] keys) {
      this.tuple = tuple;
      this.keys = keys;
    }
  }

  private final DirectPlan plan;
  private final Session session;
  private final LayerReader[] readers;
  private long visited;

  public DirectRun(DirectPlan plan, Session session) {
    this.plan = plan;
    this.session = session;
    readers = session.readers(plan.descriptor());
  }

  public void writeTo(AnswerWriter answer) {
    Tuples tuples = tuples();
    List<Template> items = plan.items();
    if (items == null) {
      if (tuples == null) {
        forEach(null, Long.MAX_VALUE, tuple -> {});
      }
      answer.atomic(Long.toString(tuples == null ? visited : tuples.size()));
      return;
    }
    TemplateWriter writer = new TemplateWriter(items, readers, answer);
    long limit = plan.limit() == DirectPlan.NO_LIMIT ? Long.MAX_VALUE : plan.limit();
    if (plan.keys().isEmpty()) {
      forEach(tuples, limit, writer);
      return;
    }
    List<Row> rows = sorted(tuples);
    for (int i = 0; i < Math.min(limit, rows.size()); i++) {
      session.cancellation().check();
      writer.accept(rows.get(i).tuple);
    }
  }

  private @Nullable Tuples tuples() {
    if (plan.limit() != DirectPlan.NO_LIMIT
        && plan.limit() > 0
        && readers.length == 1
        && !plan.keys().isEmpty()) {
      DirectPlan.Key first = plan.keys().get(0);
      if (first.from() instanceof Term.Constant from
          && !first.direction().descending()
          && !first.direction().emptyLeast()) {
        var request = new Neighbours.Request(first.field(), from.shape(), plan.limit());
        Tuples nearest = session.nearest(plan.descriptor(), request, true);
        if (nearest != null) {
          return nearest;
        }
      }
    }
    return session.tuples(plan.descriptor());
  }

  private void forEach(@Nullable Tuples tuples, long limit, Consumer<int[]> action) {
    int[] tuple = new int[readers.length];
    if (tuples == null) {
      stream(session.stream(plan.descriptor()), tuple, 0, limit, action);
      return;
    }
    for (int row = 0, end = (int) Math.min(limit, tuples.size()); row < end; row++) {
      session.cancellation().check();
      for (int variable = 0; variable < tuple.length; variable++) {
        tuple[variable] = tuples.get(row, variable);
      }
      action.accept(tuple);
    }
  }

  private void stream(Join join, int[] tuple, int variable, long limit, Consumer<int[]> action) {
    for (int ordinal : join.valuesAfter(tuple, variable)) {
      tuple[variable] = ordinal;
      if (visited >= limit) {
        return;
      } else if (variable + 1 < tuple.length) {
        stream(join, tuple, variable + 1, limit, action);
      } else {
        visited++;
        action.accept(tuple);
      }
    }
  }

  private List<Row> sorted(@Nullable Tuples tuples) {
    Evaluator shapes = new Evaluator(readers, List.of());
    List<Row> rows = new ArrayList<>();
    forEach(
        tuples,
        Long.MAX_VALUE,
        tuple -> {
          @Nullable Object[] keys = new Object[plan.keys().size()];
          for (int i = 0; i < keys.length; i++) {
            keys[i] = key(plan.keys().get(i), tuple, shapes);
          }
          rows.add(new Row(tuple.clone(), keys));
        });
    List<SortOrder.Direction> directions = new ArrayList<>();
    for (DirectPlan.Key key : plan.keys()) {
      directions.add(key.direction());
    }
    SortOrder order = new SortOrder(directions, Comparator.comparing(Object::toString));
    rows.sort((a, b) -> order.compare(a.keys, b.keys));
    return rows;
  }

  private @Nullable Object key(DirectPlan.Key key, int[] tuple, Evaluator evaluator) {
    Term from = key.from();
    if (from != null) {
      Shape a = evaluator.shape(key.field(), tuple);
      Shape b = evaluator.shape(from, tuple);
      return a == null || b == null ? null : a.distance(b);
    }
    List<TreeNode> nodes = evaluator.nodes(key.field(), tuple);
    if (nodes.isEmpty()) {
      return key.numeric() ? Double.valueOf(Double.NaN) : null;
    }
    String text = nodes.get(0).text();
    return key.numeric() ? Evaluator.number(text) : text;
  }
}
