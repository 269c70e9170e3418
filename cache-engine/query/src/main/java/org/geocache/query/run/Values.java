package org.geocache.query.run;

import java.util.function.Supplier;
import net.sf.saxon.expr.Atomizer;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.Type;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringToDouble11;
import net.sf.saxon.value.StringValue;
import org.geocache.GeoCacheException;
import org.geocache.query.node.PackedSequence;
import org.geocache.query.node.SequenceBuilder;
import org.geocache.query.node.StoredNode;
import org.geocache.query.saxon.Failures;
import org.geocache.query.scalar.Form;
import org.jspecify.annotations.Nullable;

/** Reads values of Saxon's data model. Every error is an {@link UncheckedXPathException}. */
final class Values {
  private Values() {}

  static SequenceIterator atomized(SequenceIterator items) {
    try {
      return Atomizer.getAtomizingIterator(items, false);
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  /** A value, atomized unless the form is that of items. */
  static GroundedValue in(Form form, GroundedValue value) {
    if (value instanceof AtomicValue atom) {
      return form.of(atom);
    } else if (form == Form.ITEMS
        || value instanceof EmptySequence
        || (value instanceof PackedSequence packed && packed.tree() == null)) {
      return value;
    } else if (value instanceof StoredNode node && node.getNodeKind() <= Type.TEXT) {
      return form.ofText(node.getStringValue());
    }
    SequenceIterator atoms = atomized(value.iterate());
    SequenceBuilder all = new SequenceBuilder();
    for (Item atom; (atom = atoms.next()) != null; ) {
      all.add(form.of((AtomicValue) atom));
    }
    return all.build();
  }

  /** The effective boolean value. */
  static boolean isTrue(SequenceIterator items) {
    try {
      return ExpressionTool.effectiveBooleanValue(items);
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  /** The value of a key, with untyped text as a string; null for none. */
  static @Nullable AtomicValue key(GroundedValue atoms, String clause, int at) {
    AtomicValue key = (AtomicValue) atoms.head();
    if (atoms.getLength() > 1) {
      throw Failures.dynamic("XPTY0004", "a key of " + clause + " has more than one item", at);
    }
    return key != null && key.isUntypedAtomic()
        ? new StringValue(key.getUnicodeStringValue())
        : key;
  }

  /** A number, or untyped text that is one; else null. */
  static @Nullable Double number(@Nullable Item value) {
    Object converted =
        value instanceof StringValue text && text.isUntypedAtomic()
            ? StringToDouble11.getInstance().convertString(text.getUnicodeStringValue())
            : value;
    return converted instanceof NumericValue number ? number.getDoubleValue() : null;
  }

  /**
   * The result of some work; null if it raises an error of the query's. The planner evaluates
   * operands sooner and more often than the query asks, so an error counts only when the query
   * itself meets it.
   */
  static <T> @Nullable T attempt(Supplier<@Nullable T> work) {
    try {
      return work.get();
    } catch (UncheckedXPathException e) {
      if (e.getXPathException() instanceof XPathException.StackOverflow) {
        throw e;
      }
      return null;
    } catch (GeoCacheException e) {
      if (Failures.catchable(e, -1) instanceof GeoCacheException) {
        throw e;
      }
      return null;
    }
  }
}
