package org.geocache.query.run;

import java.util.Iterator;
import net.sf.saxon.om.SequenceIterator;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.query.node.StoredNode;
import org.geocache.query.plan.FieldRead;
import org.geocache.semantic.tree.TreeNode;
import org.jspecify.annotations.Nullable;

/** Reads a path from a feature. */
record FieldEvaluation(FieldRead read) implements Evaluation {
  @Override
  public SequenceIterator iterate(Tuple tuple) {
    StoredNode feature = tuple.feature(read.feature());
    Iterator<TreeNode> nodes = feature.node().select(read.steps()).iterator();
    return () -> nodes.hasNext() ? feature.getTreeInfo().wrap(nodes.next()) : null;
  }

  @Override
  public @Nullable Shape geometry(Tuple tuple, GeoFunctions functions) {
    TreeNode feature = tuple.feature(read.feature()).node();
    return feature.reader().feature(feature.ordinal()).geometry(read.steps());
  }
}
