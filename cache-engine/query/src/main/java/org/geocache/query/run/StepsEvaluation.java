package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.value.EmptySequence;
import org.geocache.Cancellation;
import org.geocache.geometry.Shape;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Expr;
import org.geocache.query.node.LayerTree;
import org.geocache.query.node.PackedSequence;
import org.geocache.query.node.SequenceBuilder;
import org.geocache.query.node.StoredNode;
import org.geocache.query.scalar.Form;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.TreeNode;
import org.jspecify.annotations.Nullable;

/** Reads a path from each of some features of one layer, in document order. */
final class StepsEvaluation implements Evaluation {
  private final Evaluation features;
  private final List<Step> steps = new ArrayList<>();
  private final Cancellation cancellation;
  private @Nullable LayerTree tree;
  private @Nullable FieldValues values;

  StepsEvaluation(AxisStep path, Interpreter interpreter) {
    Expr start = path;
    for (; start instanceof AxisStep step; start = step.context()) {
      steps.add(0, requireNonNull(step.asStep()));
    }
    features = interpreter.of(start);
    cancellation = interpreter.cancellation();
  }

  private int[] ordinals(Tuple tuple) {
    GroundedValue given = features.value(tuple);
    if (!(given.head() instanceof StoredNode first)) {
      return new int[0];
    } else if (tree == null) {
      tree = first.getTreeInfo();
      values = new FieldValues(tree.reader(), steps);
    }
    SequenceBuilder packer = new SequenceBuilder();
    packer.addAll(given instanceof PackedSequence ? EmptySequence.getInstance() : given);
    return (given instanceof PackedSequence ? given : packer.build())
            instanceof PackedSequence packed
        ? packed.distinctOrdinals()
        : new int[] {first.ordinal()};
  }

  @Override
  public SequenceIterator iterate(Tuple tuple) {
    int[] ordinals = ordinals(tuple);
    return new SequenceIterator() {
      private int next;
      private Iterator<TreeNode> nodes = Collections.emptyIterator();

      @Override
      public @Nullable StoredNode next() {
        while (!nodes.hasNext() && next < ordinals.length) {
          cancellation.check();
          nodes = requireNonNull(values).field.nodes(ordinals[next++]).iterator();
        }
        return nodes.hasNext() ? requireNonNull(tree).wrap(nodes.next()) : null;
      }
    };
  }

  @Override
  public GroundedValue value(Tuple tuple, Form form) {
    if (form == Form.ITEMS) {
      return value(tuple);
    }
    SequenceBuilder all = new SequenceBuilder();
    drain(tuple, form, all::addAll);
    return all.build();
  }

  @Override
  public void drain(Tuple tuple, Form form, Consumer<GroundedValue> parts) {
    if (form == Form.ITEMS) {
      Evaluation.super.drain(tuple, form, parts);
      return;
    }
    for (int ordinal : ordinals(tuple)) {
      cancellation.check();
      GroundedValue typed = requireNonNull(values).typed(ordinal, form);
      parts.accept(typed != null ? typed : values.fromText(ordinal, form));
    }
  }

  /** The geometry of each node; null unless a column has them. */
  @Nullable List<Shape> points(Tuple tuple) {
    int[] ordinals = ordinals(tuple);
    if (values == null || !values.field.hasPoints()) {
      return null;
    }
    List<Shape> points = new ArrayList<>(ordinals.length);
    for (int ordinal : ordinals) {
      Shape point = values.field.shape(ordinal);
      if (point != null) {
        points.add(point);
      }
    }
    return points;
  }
}
