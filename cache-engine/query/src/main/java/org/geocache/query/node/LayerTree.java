package org.geocache.query.node;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import net.sf.saxon.Configuration;
import net.sf.saxon.lib.NamespaceConstant;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.pattern.LocalNameTest;
import net.sf.saxon.pattern.NameTest;
import net.sf.saxon.pattern.NamespaceTest;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.pattern.NodePredicate;
import net.sf.saxon.pattern.NodeTest;
import net.sf.saxon.tree.iter.AxisIterator;
import net.sf.saxon.type.Type;
import org.geocache.query.analysis.Documents;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.TreeNode;
import org.jspecify.annotations.Nullable;

/** A layer as a document, for one query. */
public final class LayerTree extends DeferredTree {
  /** Saxon makes a node test for each use in some places, so not all are remembered. */
  private static final int MAX_STEPS = 1_000;

  private final LayerReader reader;
  private final long number;
  private final Map<NodePredicate, Optional<Step>> steps = new ConcurrentHashMap<>(4);

  /** Layers are in the order of their {@code rank}s, after all trees that a query makes. */
  public LayerTree(LayerReader reader, long rank, Supplier<Configuration> configuration) {
    super(configuration);
    number = Long.MAX_VALUE / 2 + rank;
    this.reader = reader;
    setSystemId(Documents.uriOf(reader.layer().info().name()));
  }

  public LayerReader reader() {
    return reader;
  }

  @Override
  public long getDocumentNumber() {
    return number;
  }

  public StoredNode wrap(TreeNode node) {
    return new StoredNode(this, node);
  }

  public StoredNode feature(int ordinal) {
    return new StoredNode(this, ordinal);
  }

  @Override
  public NodeInfo getRootNode() {
    return wrap(reader.document());
  }

  /** The element with an {@code xml:id}, which is the only ID where there is no schema. */
  @Override
  public @Nullable NodeInfo selectID(String id, boolean getParent) {
    if (reader.layer().names().stream().noneMatch(name -> name.is(NamespaceConstant.XML, "id"))) {
      return null;
    }
    AxisIterator all = getRootNode().iterateAxis(AxisInfo.DESCENDANT, NodeKindTest.ELEMENT);
    NodeInfo element = all.next();
    while (element != null && !id.equals(element.getAttributeValue(NamespaceUri.XML, "id"))) {
      element = all.next();
    }
    return element;
  }

  /**
   * The step that does a node test's work, made once so that the reader remembers its projection.
   */
  @Nullable Step step(NodePredicate test) {
    Optional<Step> step = steps.get(test);
    if (step == null) {
      step = Optional.ofNullable(stepOf(test));
      if (steps.size() < MAX_STEPS) {
        steps.put(test, step);
      }
    }
    return step.orElse(null);
  }

  private static @Nullable Step stepOf(NodePredicate predicate) {
    if (!(predicate instanceof NodeTest test)) {
      return null;
    }
    Step.Axis axis =
        switch (test.getPrimitiveType()) {
          case Type.ELEMENT -> Step.Axis.CHILD;
          case Type.ATTRIBUTE -> Step.Axis.ATTRIBUTE;
          case Type.TEXT -> Step.Axis.TEXT;
          default -> null;
        };
    if (axis == null) {
      return null;
    } else if (test instanceof NameTest name) {
      return new Step(axis, name.getNamespaceURI().toString(), name.getLocalPart());
    } else if (test instanceof NamespaceTest namespace) {
      return new Step(axis, namespace.getNamespaceURI().toString(), null);
    } else if (test instanceof LocalNameTest local) {
      return new Step(axis, null, local.getLocalName());
    }
    return test instanceof NodeKindTest ? new Step(axis, null, null) : null;
  }
}
