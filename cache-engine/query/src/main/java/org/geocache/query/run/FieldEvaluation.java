package org.geocache.query.run;

import java.util.Iterator;
import java.util.function.Consumer;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.SequenceIterator;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.query.node.StoredNode;
import org.geocache.query.plan.FieldRead;
import org.geocache.query.scalar.Form;
import org.geocache.semantic.tree.FieldReader;
import org.geocache.semantic.tree.TreeNode;
import org.jspecify.annotations.Nullable;

/** Reads a path from a feature. */
final class FieldEvaluation implements Evaluation {
  /** A layer of up to this many features may have a value kept for each. */
  private static final int MAX_KEPT_FEATURES = 1 << 16;

  final FieldRead read;

  private @Nullable FieldValues values;
  private final KeyedValues[] kept = new KeyedValues[Form.values().length];
  private long calls;

  /** How many keys there are: 0 until it has any, and then for good. */
  private int keys;

  private boolean byOrdinal;

  FieldEvaluation(FieldRead read) {
    this.read = read;
  }

  private FieldValues values(StoredNode feature) {
    if (values == null) {
      values = new FieldValues(feature.getTreeInfo().reader(), read.steps());
    }
    return values;
  }

  @Override
  public SequenceIterator iterate(Tuple tuple) {
    StoredNode feature = tuple.feature(read.feature());
    Iterator<TreeNode> nodes = feature.node().select(read.steps()).iterator();
    return () -> nodes.hasNext() ? feature.getTreeInfo().wrap(nodes.next()) : null;
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // An array is the quickest map, and this runs for each row.
  public GroundedValue value(Tuple tuple, Form form) {
    if (form == Form.ITEMS) {
      return value(tuple);
    }
    StoredNode feature = tuple.feature(read.feature());
    GroundedValue value = values(feature).typed(feature.ordinal(), form);
    if (value != null) {
      return value;
    }
    int key = key(feature);
    if (key < 0) {
      return values(feature).fromText(feature.ordinal(), form);
    }
    if (kept[form.ordinal()] == null) {
      kept[form.ordinal()] = new KeyedValues(keys);
    }
    value = kept[form.ordinal()].get(key);
    return value != null
        ? value
        : kept[form.ordinal()].put(key, values(feature).fromText(feature.ordinal(), form));
  }

  @Override
  public void drain(Tuple tuple, Form form, Consumer<GroundedValue> parts) {
    parts.accept(value(tuple, form));
  }

  /**
   * A number that decides the field's values: its word in a dictionary, or a feature that recurs.
   * Negative if there is none.
   */
  int key(Tuple tuple) {
    return key(tuple.feature(read.feature()));
  }

  private int key(StoredNode feature) {
    FieldReader field = values(feature).field;
    if (keys == 0) {
      int features = field.reader().size();
      byOrdinal = ++calls > features && features <= MAX_KEPT_FEATURES;
      keys = byOrdinal ? features : field.columns().codes;
    }
    return keys == 0 ? -1 : byOrdinal ? feature.ordinal() : field.columns().code(feature.ordinal());
  }

  int keys() {
    return keys;
  }

  @Override
  public FieldEvaluation source() {
    return this;
  }

  @Override
  public boolean test(Tuple tuple) {
    StoredNode feature = tuple.feature(read.feature());
    return values(feature).field.exists(feature.ordinal());
  }

  @Override
  public @Nullable Shape geometry(Tuple tuple, GeoFunctions functions) {
    StoredNode feature = tuple.feature(read.feature());
    return values(feature).field.shape(feature.ordinal());
  }
}
