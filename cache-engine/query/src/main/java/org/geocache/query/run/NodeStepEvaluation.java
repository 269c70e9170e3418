package org.geocache.query.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import net.sf.saxon.expr.sort.GlobalOrderComparer;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.tree.iter.AxisIterator;
import net.sf.saxon.value.SequenceExtent;
import org.geocache.Cancellation;
import org.geocache.query.node.StoredNode;
import org.geocache.semantic.predicate.Step;

/** A step to the children or attributes of any nodes, such as those that links lead to. */
record NodeStepEvaluation(Evaluation context, Step step, Cancellation cancellation)
    implements Evaluation.Eager {
  @Override
  public GroundedValue value(Tuple tuple) {
    List<NodeInfo> found = new ArrayList<>(1);
    SequenceIterator nodes = context.iterate(tuple);
    int contexts = 0;
    for (Item node; (node = nodes.next()) != null; contexts++) {
      cancellation.check();
      addFrom((NodeInfo) node, found);
    }
    if (contexts > 1) {
      Set<NodeInfo> inOrder = new TreeSet<>(GlobalOrderComparer.getInstance());
      inOrder.addAll(found);
      found = new ArrayList<>(inOrder);
    }
    return found.size() == 1 ? found.get(0) : SequenceExtent.makeSequenceExtent(found);
  }

  private void addFrom(NodeInfo node, List<NodeInfo> found) {
    if (node instanceof StoredNode stored) {
      stored
          .node()
          .select(List.of(step))
          .forEach(each -> found.add(stored.getTreeInfo().wrap(each)));
      return;
    }
    AxisIterator all =
        step.axis() == Step.Axis.ATTRIBUTE
            ? node.iterateAxis(AxisInfo.ATTRIBUTE)
            : node.iterateAxis(AxisInfo.CHILD, NodeKindTest.ELEMENT);
    for (NodeInfo each; (each = all.next()) != null; ) {
      if (step.matches(each.getURI(), each.getLocalPart())) {
        found.add(each);
      }
    }
  }
}
