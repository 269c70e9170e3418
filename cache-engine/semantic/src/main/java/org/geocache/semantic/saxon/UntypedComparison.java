package org.geocache.semantic.saxon;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.sf.saxon.expr.Atomizer;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.GeneralComparison;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.StringLiteral;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.sort.AtomicComparer;
import net.sf.saxon.expr.sort.CodepointCollator;
import net.sf.saxon.expr.sort.GenericAtomicComparer;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.ItemType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.UntypedAtomicValue;

/**
 * A general comparison that may set a field against a number. Saxon 9.9 has a shortcut for that
 * which takes NaN for the greatest number; this casts the field first.
 */
final class UntypedComparison extends Operation {
  private static final Set<String> COUNTING = Set.of("position", "last", "count");

  private final int operator;

  private UntypedComparison(int operator, List<Expression> sides) {
    super(sides);
    this.operator = operator;
  }

  /** Leaves a comparison that cannot take the shortcut, so that Saxon can optimise it. */
  static Expression replace(GeneralComparison comparison) {
    List<Expression> sides = Trees.children(comparison);
    return sides.stream()
                .anyMatch(
                    side ->
                        side instanceof StringLiteral || Trees.function(side).equals("position"))
            || sides.stream().allMatch(UntypedComparison::isTyped)
        ? comparison
        : new UntypedComparison(comparison.getSingletonOperator(), sides).at(comparison);
  }

  private static boolean isTyped(Expression side) {
    return side instanceof Literal || COUNTING.contains(Trees.function(side));
  }

  @Override
  protected Operation with(List<Expression> arguments) {
    return new UntypedComparison(operator, arguments);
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
  public SequenceIterator<?> iterate(XPathContext context) throws XPathException {
    return BooleanValue.get(effectiveBooleanValue(context)).iterate();
  }

  @Override
  public boolean effectiveBooleanValue(XPathContext context) throws XPathException {
    List<AtomicValue> right = new ArrayList<>(1);
    SequenceIterator<?> values = Atomizer.getAtomizingIterator(argument(1).iterate(context), false);
    for (Item<?> value = values.next(); value != null; value = values.next()) {
      right.add((AtomicValue) value);
    }
    AtomicComparer comparer = new GenericAtomicComparer(CodepointCollator.getInstance(), context);
    values = Atomizer.getAtomizingIterator(argument(0).iterate(context), false);
    try {
      for (Item<?> item = values.next(); item != null; item = values.next()) {
        AtomicValue a = (AtomicValue) item;
        for (AtomicValue b : right) {
          AtomicValue x = cast(a, b, context);
          AtomicValue y = cast(b, a, context);
          if (isZero(x) && isZero(y)) {
            x = signOfZero(x);
            y = signOfZero(y);
          }
          if (GeneralComparison.compare(
              x, operator, y, comparer, true, context, getRetainedStaticContext())) {
            return true;
          }
        }
      }
    } catch (XPathException e) {
      e.maybeSetLocation(getLocation());
      throw e;
    }
    return false;
  }

  private static boolean isZero(AtomicValue value) {
    return value instanceof NumericValue number && number.getDoubleValue() == 0;
  }

  /** In eXist, a negative zero is less than zero. */
  private static AtomicValue signOfZero(AtomicValue zero) {
    return new Int64Value(Double.compare(((NumericValue) zero).getDoubleValue(), 0));
  }

  private static AtomicValue cast(AtomicValue value, AtomicValue other, XPathContext context)
      throws XPathException {
    return value instanceof UntypedAtomicValue && other instanceof NumericValue
        ? context
            .getConfiguration()
            .getConversionRules()
            .getStringToDoubleConverter()
            .convertString(value.getStringValueCS())
            .asAtomic()
        : value;
  }
}
