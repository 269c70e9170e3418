package org.geocache.semantic.saxon;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.expr.Atomizer;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.flwor.GroupByClause;
import net.sf.saxon.expr.flwor.GroupByClause.ObjectToBeGrouped;
import net.sf.saxon.expr.sort.CodepointCollator;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.IntegerValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;

/** A {@code group by} whose groups come in the order in which their keys first appear. */
final class ExistGroupBy extends BlockingClause<List<ObjectToBeGrouped>> {
  private final GroupByClause clause;

  ExistGroupBy(GroupByClause clause) {
    super(clause);
    this.clause = clause;
  }

  @Override
  Gathering<List<ObjectToBeGrouped>> start() {
    Map<List<Object>, List<ObjectToBeGrouped>> groups = new LinkedHashMap<>();
    return new Gathering<>() {
      @Override
      public void add(XPathContext context) throws XPathException {
        ObjectToBeGrouped member = new ObjectToBeGrouped();
        member.groupingValues = clause.getGroupingTupleExpression().evaluateItem(context);
        member.retainedValues = clause.getRetainedTupleExpression().evaluateItem(context);
        List<Object> keys = new ArrayList<>();
        Sequence<?>[] values = member.groupingValues.getMembers();
        for (int i = 0; i < values.length; i++) {
          GroundedValue<?> value =
              Atomizer.getAtomizingIterator(values[i].iterate(), false).materialize();
          values[i] = value;
          keys.add(key(value, context));
        }
        groups.computeIfAbsent(keys, unused -> new ArrayList<>()).add(member);
      }

      @Override
      public Iterator<List<ObjectToBeGrouped>> finish() {
        return groups.values().iterator();
      }
    };
  }

  private Object key(GroundedValue<?> value, XPathContext context) throws XPathException {
    if (value.getLength() > 1) {
      throw new XPathException(
          "a grouping key has more than one item", "XPTY0004", clause.getLocation());
    }
    AtomicValue atom = (AtomicValue) value.head();
    if (atom instanceof NumericValue number) {
      // An integer that a double cannot hold is equal to no double.
      double approximate = number.getDoubleValue() + 0.0;
      return number instanceof IntegerValue whole && Math.abs(approximate) > 0x1p53
          ? whole.asBigInteger()
          : approximate;
    } else if (atom instanceof StringValue) {
      return atom.getStringValue();
    } else if (atom instanceof BooleanValue flag) {
      return flag.getBooleanValue();
    }
    return atom == null
        ? List.of()
        : atom.getXPathComparable(
            false, CodepointCollator.getInstance(), context.getImplicitTimezone());
  }

  @Override
  void bind(List<ObjectToBeGrouped> group, XPathContext context) throws XPathException {
    clause.processGroup(group, context);
  }
}
