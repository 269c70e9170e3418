package org.geocache.semantic.saxon;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import net.sf.saxon.expr.StringLiteral;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.flwor.OrderByClause;
import net.sf.saxon.expr.flwor.Tuple;
import net.sf.saxon.expr.sort.CodepointCollator;
import net.sf.saxon.expr.sort.GenericAtomicComparer;
import net.sf.saxon.expr.sort.SortKeyDefinition;
import net.sf.saxon.trans.NoDynamicContextException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;
import org.geocache.GeoCacheException;
import org.geocache.semantic.answer.SortOrder;
import org.jspecify.annotations.Nullable;

/** An {@code order by} in {@link SortOrder}. */
public final class ExistOrderBy extends BlockingClause<ExistOrderBy.Row> {
  /** A tuple with its keys. */
  static final class Row {
    private final Tuple tuple;
    private final @Nullable Object[] keys;

    private Row(Tuple tuple, @Nullable Object[] keys) {
      this.tuple = tuple;
      this.keys = keys;
    }
  }

  private final OrderByClause clause;
  private final List<SortOrder.Direction> directions = new ArrayList<>();

  ExistOrderBy(OrderByClause clause) {
    super(clause);
    this.clause = clause;
    for (SortKeyDefinition key : clause.getSortKeyDefinitions()) {
      directions.add(directionOf(key));
    }
  }

  public static SortOrder.Direction directionOf(SortKeyDefinition key) {
    boolean descending = ((StringLiteral) key.getOrder()).getStringValue().equals("descending");
    return new SortOrder.Direction(descending, key.getEmptyLeast());
  }

  @Override
  Gathering<Row> start() {
    List<Row> rows = new ArrayList<>();
    return new Gathering<>() {
      private @Nullable GenericAtomicComparer comparer;

      @Override
      public void add(XPathContext context) throws XPathException {
        if (comparer == null) {
          comparer = new GenericAtomicComparer(CodepointCollator.getInstance(), context);
        }
        @Nullable Object[] keys = new Object[directions.size()];
        for (int i = 0; i < keys.length; i++) {
          keys[i] = key(clause.evaluateSortKey(i, context));
        }
        rows.add(new Row(clause.getTupleExpression().evaluateItem(context), keys));
      }

      @Override
      public Iterator<Row> finish() {
        GenericAtomicComparer others = comparer;
        if (others != null) {
          SortOrder order = new SortOrder(directions, (a, b) -> compare(a, b, others));
          rows.sort((a, b) -> order.compare(a.keys, b.keys));
        }
        return rows.iterator();
      }
    };
  }

  private static @Nullable Object key(@Nullable AtomicValue value) {
    if (value instanceof StringValue) {
      return value.getStringValue();
    }
    return value instanceof NumericValue number && (number instanceof DoubleValue || number.isNaN())
        ? Double.valueOf(number.getDoubleValue())
        : value;
  }

  private static int compare(Object a, Object b, GenericAtomicComparer comparer) {
    try {
      return comparer.compareAtomicValues(atomic(a), atomic(b));
    } catch (ClassCastException | NoDynamicContextException e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.QUERY, "XPTY0004: the keys of an order by cannot be compared", e);
    }
  }

  private static AtomicValue atomic(Object key) {
    if (key instanceof Double number) {
      return new DoubleValue(number);
    }
    return key instanceof String text ? new StringValue(text) : (AtomicValue) key;
  }

  @Override
  void bind(Row row, XPathContext context) throws XPathException {
    clause.getTupleExpression().setCurrentTuple(context, row.tuple);
  }
}
