package org.geocache.semantic.saxon;

import java.util.List;
import net.sf.saxon.expr.AxisExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.RangeExpression;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.ItemType;
import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;

/** Evaluates an expression, unless the query was cancelled. Saxon has no way to stop by itself. */
final class Checkpoint extends Operation {
  private final Cancellation cancellation;

  /** Whether to check at every item too: a range may be long without any loop around it. */
  private final boolean everyItem;

  private Checkpoint(Expression guarded, Cancellation cancellation, boolean everyItem) {
    super(List.of(guarded));
    this.cancellation = cancellation;
    this.everyItem = everyItem;
  }

  static Expression around(Expression guarded, Cancellation cancellation) {
    return new Checkpoint(guarded, cancellation, guarded instanceof RangeExpression).at(guarded);
  }

  /** Guards the body of every loop of an optimised tree. */
  static void guardLoops(Expression tree, Cancellation cancellation) {
    for (Operand operand : tree.operands()) {
      Expression child = operand.getChildExpression();
      guardLoops(child, cancellation);
      if (operand.isEvaluatedRepeatedly()
          && !operand.getOperandRole().isConstrainedClass()
          && !(child instanceof AxisExpression || child instanceof Literal)
          && !(child instanceof Checkpoint)) {
        operand.setChildExpression(around(child, cancellation));
      }
    }
  }

  @Override
  protected Operation with(List<Expression> arguments) {
    return new Checkpoint(arguments.get(0), cancellation, everyItem);
  }

  @Override
  public int getImplementationMethod() {
    return ITERATE_METHOD | PROCESS_METHOD | EVALUATE_METHOD;
  }

  @Override
  public ItemType getItemType() {
    // Saxon would find the type of a constant range by going through it.
    return everyItem ? BuiltInAtomicType.INTEGER : argument(0).getItemType();
  }

  @Override
  protected int computeCardinality() {
    return argument(0).getCardinality();
  }

  @Override
  protected int computeSpecialProperties() {
    return argument(0).getSpecialProperties();
  }

  @Override
  public SequenceIterator<?> iterate(XPathContext context) throws XPathException {
    cancellation.check();
    SequenceIterator<?> items = argument(0).iterate(context);
    return everyItem ? checked(items) : items;
  }

  private <T extends Item<?>> SequenceIterator<T> checked(SequenceIterator<T> items) {
    return new SequenceIterator<T>() {
      @Override
      public @Nullable T next() throws XPathException {
        cancellation.check();
        return items.next();
      }
    };
  }

  @Override
  public @Nullable Item<?> evaluateItem(XPathContext context) throws XPathException {
    cancellation.check();
    return argument(0).evaluateItem(context);
  }

  @Override
  public boolean effectiveBooleanValue(XPathContext context) throws XPathException {
    cancellation.check();
    return argument(0).effectiveBooleanValue(context);
  }

  @Override
  public void process(XPathContext context) throws XPathException {
    if (everyItem) {
      SequenceIterator<?> items = iterate(context);
      for (Item<?> item = items.next(); item != null; item = items.next()) {
        context.getReceiver().append(item);
      }
    } else {
      cancellation.check();
      argument(0).process(context);
    }
  }
}
