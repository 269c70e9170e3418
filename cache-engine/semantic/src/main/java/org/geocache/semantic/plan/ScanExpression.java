package org.geocache.semantic.plan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.ItemType;
import org.geocache.semantic.saxon.LayerTree;
import org.geocache.semantic.saxon.Layers;
import org.geocache.semantic.saxon.Operation;
import org.geocache.semantic.saxon.StoredNode;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one range of a group, in document order. Its arguments are the group's rows, and the
 * nodes that the earlier ranges are at.
 */
final class ScanExpression extends Operation {
  private final List<Range> ranges;
  private final Layers layers;

  ScanExpression(List<Range> ranges, Layers layers, List<Expression> arguments) {
    super(arguments);
    this.ranges = ranges;
    this.layers = layers;
  }

  @Override
  protected Operation with(List<Expression> arguments) {
    return new ScanExpression(ranges, layers, arguments);
  }

  @Override
  public ItemType getItemType() {
    return NodeKindTest.ELEMENT;
  }

  @Override
  protected int computeSpecialProperties() {
    return StaticProperty.NO_NODES_NEWLY_CREATED
        | StaticProperty.ORDERED_NODESET
        | StaticProperty.PEER_NODESET
        | StaticProperty.SINGLE_DOCUMENT_NODESET;
  }

  @Override
  public SequenceIterator<NodeInfo> iterate(XPathContext context) throws XPathException {
    Group.Rows rows =
        Handle.unwrap(requireNonNull(argument(0).evaluateItem(context)), Group.Rows.class);
    int variable = arity() - 1;
    int[] prefix = new int[variable];
    for (int i = 0; i < variable; i++) {
      StoredNode earlier = (StoredNode) requireNonNull(argument(i + 1).evaluateItem(context));
      prefix[i] = ranges.get(i).scan.ordinalOf(earlier.node());
    }
    int[] ordinals = rows.valuesAfter(prefix, variable);
    Scan scan = ranges.get(variable).scan;
    LayerTree tree = layers.tree(scan.source().layer());
    return new SequenceIterator<>() {
      private int next;

      @Override
      public @Nullable NodeInfo next() {
        layers.session().cancellation().check();
        return next == ordinals.length
            ? null
            : tree.wrap(scan.node(tree.reader(), ordinals[next++]));
      }
    };
  }
}
