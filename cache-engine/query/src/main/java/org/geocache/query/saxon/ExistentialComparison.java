package org.geocache.query.saxon;

import java.util.List;
import net.sf.saxon.expr.Atomizer;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.GeneralComparison;
import net.sf.saxon.expr.GeneralComparison20;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.expr.parser.ContextItemStaticInfo;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.expr.parser.ExpressionVisitor;
import net.sf.saxon.expr.parser.Token;
import net.sf.saxon.expr.sort.AtomicComparer;
import net.sf.saxon.expr.sort.GenericAtomicComparer;
import net.sf.saxon.lib.StringCollator;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.ItemType;
import net.sf.saxon.type.UType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.Cardinality;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringToDouble11;
import org.geocache.Cancellation;

/**
 * A general comparison, where Saxon's will not do. Saxon has a shortcut for untyped text against a
 * number, which takes NaN for the greatest number and a negative zero for less than zero; and it
 * compares two long sequences without a pause.
 */
final class ExistentialComparison extends Operation {
  private static final List<String> SYMBOLS = List.of("=", "!=", "<", "<=", ">", ">=");
  private static final List<Integer> GENERAL =
      List.of(Token.EQUALS, Token.NE, Token.LT, Token.LE, Token.GT, Token.GE);
  private static final List<Integer> OF_VALUES =
      List.of(Token.FEQ, Token.FNE, Token.FLT, Token.FLE, Token.FGT, Token.FGE);

  private final String symbol;

  ExistentialComparison(String symbol, List<Expression> sides) {
    super(sides);
    this.symbol = symbol;
  }

  @Override
  Operation with(List<Expression> arguments) {
    return new ExistentialComparison(symbol, arguments);
  }

  @Override
  public Expression typeCheck(ExpressionVisitor visitor, ContextItemStaticInfo context)
      throws XPathException {
    typeCheckChildren(visitor, context);
    if (mayTakeShortcut(argument(0), argument(1))
        || mayTakeShortcut(argument(1), argument(0))
        || (Cardinality.allowsMany(argument(0).getCardinality())
            && Cardinality.allowsMany(argument(1).getCardinality()))) {
      return this;
    }
    Expression standard =
        new GeneralComparison20(argument(0), GENERAL.get(SYMBOLS.indexOf(symbol)), argument(1));
    ExpressionTool.copyLocationInfo(this, standard);
    return standard.typeCheck(visitor, context);
  }

  private static boolean mayTakeShortcut(Expression text, Expression number) {
    UType untyped = UType.UNTYPED_ATOMIC.union(UType.ANY_NODE).union(UType.FUNCTION);
    return text.getItemType().getUType().overlaps(untyped)
        && number.getItemType().getUType().overlaps(UType.NUMERIC.union(UType.FUNCTION));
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
  protected int computeSpecialProperties() {
    return super.computeSpecialProperties() | StaticProperty.NO_NODES_NEWLY_CREATED;
  }

  @Override
  PullEvaluator evaluator() {
    // The side that is more likely to be short is held, and the other streams.
    int held = Cardinality.allowsMany(argument(1).getCardinality()) ? 0 : 1;
    PullEvaluator first = argument(held).makeElaborator().elaborateForPull();
    PullEvaluator second = argument(1 - held).makeElaborator().elaborateForPull();
    int written = OF_VALUES.get(SYMBOLS.indexOf(symbol));
    int operator = held == 0 ? written : Token.inverse(written);
    return context -> {
      try {
        GroundedValue some =
            SequenceTool.toGroundedValue(
                Atomizer.getAtomizingIterator(first.iterate(context), false));
        return BooleanValue.get(
                some.getLength() > 0
                    && anyPair(
                        some,
                        operator,
                        Atomizer.getAtomizingIterator(second.iterate(context), false),
                        context))
            .iterate();
      } catch (XPathException e) {
        throw e.maybeWithLocation(getLocation());
      }
    };
  }

  private boolean anyPair(
      GroundedValue some, int operator, SequenceIterator others, XPathContext context)
      throws XPathException {
    Cancellation cancellation = Hosts.current().cancellation();
    StringCollator collator =
        context
            .getConfiguration()
            .getCollation(getRetainedStaticContext().getDefaultCollationName());
    AtomicComparer comparer = new GenericAtomicComparer(collator, context);
    for (Item other = others.next(); other != null; other = others.next()) {
      cancellation.check();
      AtomicValue b = (AtomicValue) other;
      for (int i = 0; i < some.getLength(); i++) {
        AtomicValue a = (AtomicValue) some.itemAt(i);
        if (GeneralComparison.compare(
            cast(a, b),
            operator,
            cast(b, a),
            comparer,
            true,
            context,
            getRetainedStaticContext())) {
          return true;
        }
      }
    }
    return false;
  }

  private static AtomicValue cast(AtomicValue value, AtomicValue other) throws XPathException {
    return value.isUntypedAtomic() && other instanceof NumericValue
        ? StringToDouble11.getInstance().convertString(value.getUnicodeStringValue()).asAtomic()
        : value;
  }
}
