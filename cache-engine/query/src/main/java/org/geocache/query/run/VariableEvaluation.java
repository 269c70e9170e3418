package org.geocache.query.run;

import java.util.List;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceIterator;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.query.algebra.Variable;
import org.geocache.query.node.SequenceBuilder;
import org.geocache.query.node.StoredNode;
import org.geocache.semantic.tree.FieldReader;
import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;

/** Reads a variable. */
final class VariableEvaluation implements Evaluation.Eager {
  private final Variable variable;
  private @Nullable FieldReader own;

  VariableEvaluation(Variable variable) {
    this.variable = variable;
  }

  @Override
  public SequenceIterator iterate(Tuple tuple) {
    return tuple.get(variable).iterate();
  }

  @Override
  public GroundedValue value(Tuple tuple) {
    Sequence value = tuple.get(variable);
    return value instanceof GroundedValue grounded
        ? grounded
        : value instanceof LazyValue lazy
            ? lazy.materialize()
            : SequenceBuilder.of(value.iterate());
  }

  @Override
  public @Nullable Shape geometry(Tuple tuple, GeoFunctions functions) {
    if (!(value(tuple) instanceof StoredNode node && node.isFeature())) {
      return Eager.super.geometry(tuple, functions);
    }
    LayerReader reader = node.getTreeInfo().reader();
    if (own == null || own.reader() != reader) {
      own = new FieldReader(reader, List.of());
    }
    return own.shape(node.ordinal());
  }
}
