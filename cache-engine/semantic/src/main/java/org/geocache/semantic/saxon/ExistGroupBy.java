package org.geocache.semantic.saxon;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.flwor.GroupByClause;
import net.sf.saxon.expr.flwor.GroupByClause.ObjectToBeGrouped;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.DecimalValue;
import net.sf.saxon.value.IntegerValue;
import net.sf.saxon.value.NumericValue;

/**
 * A {@code group by} whose groups come in eXist's order. That is the order of a {@link HashMap}
 * over lists of keys, so this fills one in the same way, with keys that hash alike. As in eXist,
 * the grouping variable keeps its first value as it was, not atomised.
 */
final class ExistGroupBy extends BlockingClause<List<ObjectToBeGrouped>> {
  private final GroupByClause clause;

  ExistGroupBy(GroupByClause clause) {
    super(clause);
    this.clause = clause;
  }

  @Override
  Gathering<List<ObjectToBeGrouped>> start() {
    Map<List<Object>, List<ObjectToBeGrouped>> groups = new HashMap<>();
    return new Gathering<>() {
      @Override
      public void add(XPathContext context) throws XPathException {
        ObjectToBeGrouped member = new ObjectToBeGrouped();
        member.groupingValues = clause.getGroupingTupleExpression().evaluateItem(context);
        member.retainedValues = clause.getRetainedTupleExpression().evaluateItem(context);
        List<Object> keys = new ArrayList<>();
        for (Sequence<?> value : member.groupingValues.getMembers()) {
          keys.add(key(value.materialize()));
        }
        groups.computeIfAbsent(keys, unused -> new ArrayList<>()).add(member);
      }

      @Override
      public Iterator<List<ObjectToBeGrouped>> finish() {
        return groups.values().iterator();
      }
    };
  }

  private Object key(GroundedValue<?> value) throws XPathException {
    if (value.getLength() > 1) {
      throw new XPathException(
          "a grouping key has more than one item", "XPTY0004", clause.getLocation());
    }
    Item<?> item = value.head();
    if (item instanceof IntegerValue integer) {
      return integer.asBigInteger();
    } else if (item instanceof DecimalValue decimal) {
      return decimal.getDecimalValue();
    } else if (item instanceof NumericValue number) {
      // NaN is not equal to itself, so in eXist each makes a group.
      return number.isNaN() ? new NotANumber() : Double.valueOf(number.getDoubleValue());
    } else if (item instanceof BooleanValue flag) {
      return flag.getBooleanValue();
    }
    return item == null ? List.of() : item.getStringValue();
  }

  @Override
  void bind(List<ObjectToBeGrouped> group, XPathContext context) throws XPathException {
    clause.processGroup(group, context);
  }

  private static final class NotANumber {
    @Override
    public boolean equals(Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return Double.hashCode(Double.NaN);
    }
  }
}
