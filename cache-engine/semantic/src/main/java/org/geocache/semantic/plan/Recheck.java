package org.geocache.semantic.plan;

import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.ItemType;
import net.sf.saxon.value.BooleanValue;
import org.geocache.semantic.saxon.Operation;

/** A conjunct with deferred operands. It is true, unless its group could not use their values. */
final class Recheck extends Operation {
  private final Group group;

  Recheck(Group group, Expression conjunct) {
    super(List.of(conjunct));
    this.group = group;
  }

  @Override
  protected Operation with(List<Expression> arguments) {
    return new Recheck(group, arguments.get(0));
  }

  @Override
  public ItemType getItemType() {
    return BuiltInAtomicType.BOOLEAN;
  }

  @Override
  protected int computeCardinality() {
    return StaticProperty.EXACTLY_ONE;
  }

  @Override
  public boolean effectiveBooleanValue(XPathContext context) throws XPathException {
    return !group.rechecks || argument(0).effectiveBooleanValue(context);
  }

  @Override
  public SequenceIterator<?> iterate(XPathContext context) throws XPathException {
    return BooleanValue.get(effectiveBooleanValue(context)).iterate();
  }
}
