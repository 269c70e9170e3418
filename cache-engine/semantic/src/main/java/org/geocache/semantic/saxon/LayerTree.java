package org.geocache.semantic.saxon;

import java.util.IdentityHashMap;
import net.sf.saxon.Configuration;
import net.sf.saxon.om.FingerprintedQName;
import net.sf.saxon.om.GenericTreeInfo;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.pattern.NodeTest;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** A layer as a document of Saxon's, for one query. */
public final class LayerTree extends GenericTreeInfo {
  private final LayerReader reader;
  private final IdentityHashMap<NodeTest, Step> steps = new IdentityHashMap<>();
  private final IdentityHashMap<Name, NodeName> names = new IdentityHashMap<>();

  LayerTree(Configuration configuration, LayerReader reader) {
    super(configuration);
    this.reader = reader;
    setRootNode(wrap(reader.document()));
  }

  public LayerReader reader() {
    return reader;
  }

  public StoredNode wrap(TreeNode node) {
    return new StoredNode(this, node);
  }

  /** The step for a node test, made once so that the reader remembers its projection. */
  @Nullable Step step(byte axis, NodeTest test) {
    Step step = steps.get(test);
    if (step == null) {
      step = Trees.step(axis, test);
      if (step != null) {
        steps.put(test, step);
      }
    }
    return step;
  }

  NodeName nodeName(Name name) {
    return names.computeIfAbsent(
        name,
        n ->
            new FingerprintedQName(
                n.prefix(), n.namespace(), n.local(), getConfiguration().getNamePool()));
  }
}
