package org.geocache.semantic.plan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.SingletonIterator;
import net.sf.saxon.value.Int64Value;
import org.geocache.semantic.saxon.Operation;

/** An item of a narrowed sequence, with the position that it had in the whole one. */
record Numbered(Item<?> item, long position) {
  /** Gives the item, or else the position, of the {@link Numbered} in its argument. */
  static final class Part extends Operation {
    private final boolean position;

    Part(boolean position, Expression numbered) {
      super(List.of(numbered));
      this.position = position;
    }

    @Override
    protected Operation with(List<Expression> arguments) {
      return new Part(position, arguments.get(0));
    }

    @Override
    protected int computeCardinality() {
      return StaticProperty.EXACTLY_ONE;
    }

    @Override
    public SequenceIterator<?> iterate(XPathContext context) throws XPathException {
      Numbered numbered =
          Handle.unwrap(requireNonNull(argument(0).evaluateItem(context)), Numbered.class);
      Item<?> part = position ? new Int64Value(numbered.position()) : numbered.item();
      return SingletonIterator.makeIterator(part);
    }
  }
}
