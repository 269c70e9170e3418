package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.tree.iter.SingletonIterator;
import org.geocache.semantic.saxon.Operation;

/** Evaluates a group's deferred operands, and gives its {@link Group.Rows} to its scans. */
final class GroupStart extends Operation {
  private final Group group;
  private final List<Conjunct.Deferred> operands;

  GroupStart(Group group, List<Expression> arguments) {
    super(arguments);
    this.group = group;
    operands = group.operands();
  }

  /** The values of deferred operands, which are the first arguments of an operation. */
  static List<Object> values(
      Operation of, List<Conjunct.Deferred> operands, Group group, XPathContext context) {
    List<Object> values = new ArrayList<>(operands.size());
    for (int i = 0; i < operands.size(); i++) {
      values.add(
          Handle.evaluate(
              of.argument(i), operands.get(i).geometry(), context, group.session.functions()));
    }
    return values;
  }

  @Override
  protected Operation with(List<Expression> arguments) {
    return new GroupStart(group, arguments);
  }

  @Override
  protected int computeCardinality() {
    return StaticProperty.EXACTLY_ONE;
  }

  @Override
  public SequenceIterator<?> iterate(XPathContext context) {
    return SingletonIterator.makeIterator(
        Handle.wrap(group.bind(values(this, operands, group, context))));
  }
}
