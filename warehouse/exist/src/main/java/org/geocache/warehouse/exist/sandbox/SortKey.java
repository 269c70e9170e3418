package org.geocache.warehouse.exist.sandbox;

import com.ibm.icu.text.Collator;
import org.exist.xquery.Constants;
import org.exist.xquery.XPathException;
import org.exist.xquery.value.AtomicValue;
import org.exist.xquery.value.NumericValue;
import org.exist.xquery.value.StringValue;
import org.exist.xquery.value.Type;
import org.geocache.GeoCacheException;
import org.jspecify.annotations.Nullable;

/**
 * A key of {@code order by} that eXist never sees as empty. It would call two tuples equal as soon
 * as both lack a key: later keys would be passed over, and ties would come in any order.
 */
final class SortKey extends StringValue {
  private final @Nullable AtomicValue key;
  private final int rank;
  private final Limits limits;

  SortKey(@Nullable AtomicValue key, boolean emptyGreatest, Limits limits) throws XPathException {
    super("key");
    boolean textual =
        key != null && (key.getType() == Type.UNTYPED_ATOMIC || key.getType() == Type.ANY_URI);
    this.key = key != null && textual ? key.convertTo(Type.STRING) : key;
    int distance = key == null ? 2 : key instanceof NumericValue number && number.isNaN() ? 1 : 0;
    rank = emptyGreatest ? distance : -distance;
    this.limits = limits;
  }

  @Override
  public int compareTo(Collator collator, AtomicValue value) {
    limits.check();
    SortKey other = (SortKey) value;
    if (rank != 0 || other.rank != 0 || key == null) {
      return Integer.compare(rank, other.rank);
    }
    try {
      if ((key instanceof StringValue) != (other.key instanceof StringValue)) {
        throw new XPathException(0, 0, "only one of two is a string");
      }
      return Integer.compare(key.compareTo(collator, other.key), Constants.EQUAL);
    } catch (XPathException e) {
      // eXist's sort would swallow this, and give some order.
      throw limits.stop(
          new GeoCacheException(
              GeoCacheException.Kind.QUERY,
              "XPTY0004: the keys of an order by cannot be compared: " + e.getDetailMessage(),
              e));
    }
  }
}
