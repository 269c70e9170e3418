package org.geocache.query.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.value.AnyURIValue;
import net.sf.saxon.value.SequenceExtent;
import net.sf.saxon.value.StringValue;
import org.geocache.query.node.LayerTree;
import org.geocache.query.plan.IdLookup;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.TreeNode;
import org.jspecify.annotations.Nullable;

/** Loops over the elements that a layer's index of ids finds. */
final class IdLookupStage implements Stage {
  private static final int MAX_RECENT = 1 << 13;

  private final Map<String, List<TreeNode>> recent = new HashMap<>();
  private final IdLookup lookup;
  private final Loop loop;
  private final LayerTree tree;
  private final Evaluation ids;
  private final Evaluation all;

  IdLookupStage(IdLookup lookup, Interpreter interpreter) {
    this.lookup = lookup;
    loop = new Loop(lookup.loop(), interpreter.run.cancellation());
    tree = interpreter.run.tree(lookup.layer());
    ids = interpreter.of(lookup.ids());
    all = interpreter.of(lookup.loop().source());
  }

  @Override
  public Cursor open(Cursor input) {
    return input.flatMap(
        tuple -> {
          GroundedValue found = Values.attempt(() -> find(tuple));
          return loop.over(found == null ? all.iterate(tuple) : found.iterate(), tuple);
        });
  }

  /** Many links lead to one element, and finding it means reading its feature. */
  private List<TreeNode> elementsWithId(String id) {
    if (recent.size() == MAX_RECENT) {
      recent.clear();
    }
    return recent.computeIfAbsent(id, tree.reader()::elementsWithId);
  }

  /** Null if some id is not text, and so is compared in another way. */
  private @Nullable GroundedValue find(Tuple tuple) {
    Step name = new Step(Step.Axis.CHILD, lookup.test().namespace(), lookup.test().local());
    Set<TreeNode> elements = new TreeSet<>(TreeNode::compareOrder);
    SequenceIterator atoms = Values.atomized(ids.iterate(tuple));
    for (Item id = atoms.next(); id != null; id = atoms.next()) {
      if (!(id instanceof StringValue) || id instanceof AnyURIValue) {
        return null;
      }
      for (TreeNode element : elementsWithId(id.getStringValue())) {
        if (name.matches(element.name())) {
          elements.add(element);
        }
      }
    }
    List<Item> nodes = new ArrayList<>(elements.size());
    elements.forEach(element -> nodes.add(tree.wrap(element)));
    return SequenceExtent.makeSequenceExtent(nodes);
  }
}
