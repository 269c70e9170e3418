package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.om.AtomicSequence;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.ObjectValue;
import net.sf.saxon.value.SequenceExtent;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.semantic.saxon.Geometries;

/** Java values on their way through Saxon's tree. */
final class Handle {
  /**
   * The value of an operand whose evaluation failed. The query meets that failure itself, or not.
   */
  static final Object FAILED = new Object();

  /** More values than this are not worth a condition. */
  private static final int MOST_VALUES = 1_000;

  private Handle() {}

  static Item<?> wrap(Object value) {
    return new ObjectValue<>(value);
  }

  static <T> T unwrap(Item<?> item, Class<T> type) {
    return type.cast(((ObjectValue<?>) item).getObject());
  }

  /** An operand's value in the form that a {@link Conjunct.Binder} takes. */
  static Object evaluate(
      Expression operand, boolean geometry, XPathContext context, GeoFunctions functions) {
    try {
      SequenceIterator<?> items = operand.iterate(context);
      if (geometry) {
        Shape shape = Geometries.of(items, functions);
        return shape == null ? EmptySequence.getInstance() : shape;
      }
      List<AtomicValue> values = new ArrayList<>(1);
      for (Item<?> item = items.next();
          item != null && values.size() <= MOST_VALUES;
          item = items.next()) {
        AtomicSequence atoms = item.atomize();
        atoms.forEach(values::add);
      }
      return values.size() > MOST_VALUES ? FAILED : new SequenceExtent<>(values).reduce();
    } catch (XPathException | UncheckedXPathException e) {
      return FAILED;
    } catch (GeoCacheException e) {
      if (e.kind() == GeoCacheException.Kind.QUERY || e.kind() == GeoCacheException.Kind.INPUT) {
        return FAILED;
      }
      throw e;
    }
  }
}
