package org.geocache.query.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import net.sf.saxon.lib.ConversionRules;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.str.StringView;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.Int64Value;
import org.geocache.query.algebra.Variable;
import org.geocache.query.node.LayerTree;
import org.geocache.query.node.SequenceBuilder;
import org.geocache.query.node.StoredNode;

/**
 * Writes tuples of one flow to a {@link SpillFile}, and reads them back. Features and atomic values
 * go to disk; anything else, and all that the tuples share, stays on the heap under a number.
 */
final class TupleCodec {
  private static final byte KEPT = 0;
  private static final byte FEATURE = 1;
  private static final byte DOUBLE = 2;
  private static final byte INTEGER = 3;
  private static final byte ATOM = 4;
  private static final byte SEQUENCE = 5;
  private static final byte LAZY = 6;

  /** A longer sequence may be one that many tuples share. */
  private static final int MAX_ITEMS = 64;

  private final Set<Variable> varying;
  private final Tuple start;
  private final List<Object> kept = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();

  TupleCodec(Set<Variable> varying, Tuple start) {
    this.varying = varying;
    this.start = start;
  }

  @SuppressWarnings("ReferenceEquality") // A function that recurses binds the same variables again.
  void write(Tuple tuple, SpillFile out) {
    if (tuple == start || !varying.contains(tuple.variable)) {
      out.room().put((byte) 0).putInt(numberOf(tuple));
    } else {
      out.room().put((byte) 1).putInt(numberOf(tuple.variable));
      write(requireNonNull(tuple.outer), out);
      LazyValue unread = tuple.value instanceof LazyValue lazy && !lazy.isComputed() ? lazy : null;
      if (unread != null) {
        out.room().put(LAZY).putInt(numberOf(unread.definition));
      } else {
        writeValue(
            tuple.value instanceof LazyValue lazy ? lazy.materialize() : tuple.value, false, out);
      }
    }
  }

  Tuple read(SpillFile.Reader in) {
    boolean bound = in.next().get() == 1;
    Object head = kept.get(in.next().getInt());
    if (!bound) {
      return (Tuple) head;
    }
    Tuple outer = read(in);
    byte tag = in.next().get();
    return outer.with(
        (Variable) head,
        tag == LAZY
            ? new LazyValue((Evaluation) kept.get(in.next().getInt()), outer)
            : readValue(tag, in));
  }

  /** With {@code whole}, a sequence of any length is written item by item. */
  void writeValue(Sequence value, boolean whole, SpillFile out) {
    if (value instanceof StoredNode node && node.isFeature()) {
      out.room().put(FEATURE).putInt(numberOf(node.getTreeInfo())).putInt(node.ordinal());
    } else if (value instanceof DoubleValue number) {
      out.room().put(DOUBLE).putDouble(number.getDoubleValue());
    } else if (value instanceof Int64Value number
        && number.getItemType() == BuiltInAtomicType.INTEGER) {
      out.room().put(INTEGER).putLong(number.longValue());
    } else if (value instanceof AtomicValue atom
        && atom.getItemType() instanceof BuiltInAtomicType type
        && !type.isNamespaceSensitive()) {
      out.room().put(ATOM).putInt(numberOf(type));
      out.write(atom.getStringValue().getBytes(UTF_8));
    } else if (!(value instanceof Item)
        && value instanceof GroundedValue items
        && (whole || items.getLength() <= MAX_ITEMS)) {
      out.room().put(SEQUENCE).putInt(items.getLength());
      items.asIterable().forEach(item -> writeValue(item, false, out));
    } else {
      out.room().put(KEPT).putInt(numberOf(value));
    }
  }

  Sequence readValue(SpillFile.Reader in) {
    return readValue(in.next().get(), in);
  }

  private Sequence readValue(byte tag, SpillFile.Reader in) {
    if (tag == DOUBLE) {
      return new DoubleValue(in.next().getDouble());
    } else if (tag == INTEGER) {
      return new Int64Value(in.next().getLong());
    }
    int number = in.next().getInt();
    if (tag == FEATURE) {
      return ((LayerTree) kept.get(number)).feature(in.next().getInt());
    } else if (tag == ATOM) {
      return (AtomicValue)
          ((BuiltInAtomicType) kept.get(number))
              .getStringConverter(ConversionRules.DEFAULT)
              .convertString(StringView.of(new String(in.bytes(), UTF_8)));
    } else if (tag == KEPT) {
      return (Sequence) kept.get(number);
    }
    SequenceBuilder items = new SequenceBuilder();
    for (int left = number; left > 0; left--) {
      items.add((Item) readValue(in));
    }
    return items.build();
  }

  private int numberOf(Object object) {
    Integer number = numbers.get(object);
    if (number == null) {
      number = kept.size();
      numbers.put(object, number);
      kept.add(object);
    }
    return number;
  }
}
