package org.geocache.query.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.lib.ConversionRules;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.FloatValue;
import net.sf.saxon.value.NumericValue;
import org.geocache.semantic.execution.IntList;
import org.jspecify.annotations.Nullable;

/**
 * The table of a hash join.
 *
 * <p>What an untyped value is compared as depends on the other value. So keys are shelved by their
 * type, and a shelf gets a table for each type that it is compared as. A key that fails, or that a
 * probe cannot be compared with, is always found: the filter then raises the error as written.
 */
final class HashIndex implements ItemIndex {
  private static final BuiltInAtomicType UNTYPED = BuiltInAtomicType.UNTYPED_ATOMIC;

  private record Table(Map<Object, IntList> byKey, IntList failed) {}

  private static final class Shelf {
    final List<AtomicValue> keys = new ArrayList<>();
    final IntList indexes = new IntList();
    final Map<BuiltInAtomicType, Table> tables = new HashMap<>(2);
  }

  private final Evaluation key;
  private final Evaluation probe;
  private final boolean general;
  private final AtomicKeys equality;
  private final Map<BuiltInAtomicType, Shelf> shelves = new HashMap<>(2);
  private final IntList failed = new IntList();

  HashIndex(Evaluation key, Evaluation probe, boolean general, AtomicKeys equality) {
    this.key = key;
    this.probe = probe;
    this.general = general;
    this.equality = equality;
  }

  private static @Nullable GroundedValue atoms(Evaluation side, Tuple tuple) {
    return Values.attempt(() -> SequenceTool.toGroundedValue(Values.atomized(side.iterate(tuple))));
  }

  /** A float is not compared as a double with a decimal, so it has a shelf of its own. */
  private static BuiltInAtomicType typeOf(AtomicValue value) {
    return value instanceof NumericValue && !(value instanceof FloatValue)
        ? BuiltInAtomicType.DOUBLE
        : value.getPrimitiveType();
  }

  @Override
  public void add(Tuple item, int index) {
    GroundedValue keys = atoms(key, item);
    if (keys == null) {
      failed.accept(index);
      return;
    }
    for (Item atom : keys.asIterable()) {
      Shelf shelf = shelves.computeIfAbsent(typeOf((AtomicValue) atom), unused -> new Shelf());
      shelf.keys.add((AtomicValue) atom);
      shelf.indexes.accept(index);
    }
  }

  @Override
  public @Nullable List<IntList> find(Tuple tuple) {
    GroundedValue wanted = atoms(probe, tuple);
    if (wanted == null) {
      return null;
    }
    List<IntList> found = new ArrayList<>(3);
    found.add(failed);
    for (Item atom : wanted.asIterable()) {
      AtomicValue value = (AtomicValue) atom;
      for (Map.Entry<BuiltInAtomicType, Shelf> shelved : shelves.entrySet()) {
        Shelf shelf = shelved.getValue();
        BuiltInAtomicType common = commonType(shelved.getKey(), typeOf(value));
        Object sought = common == null ? null : keyAs(common, value);
        if (sought == null) {
          found.add(shelf.indexes);
        } else {
          Table table = shelf.tables.computeIfAbsent(common, type -> tableOf(shelf, type));
          found.add(table.failed());
          found.add(table.byKey().getOrDefault(sought, failed));
        }
      }
    }
    return found;
  }

  /**
   * The type as which values of two types are compared, if a table can stand for the comparison.
   */
  private @Nullable BuiltInAtomicType commonType(BuiltInAtomicType a, BuiltInAtomicType b) {
    if (general && a.equals(UNTYPED) != b.equals(UNTYPED)) {
      BuiltInAtomicType typed = a.equals(UNTYPED) ? b : a;
      return typed.equals(BuiltInAtomicType.FLOAT) ? BuiltInAtomicType.DOUBLE : typed;
    }
    return isText(a) && isText(b) ? BuiltInAtomicType.STRING : a.equals(b) ? a : null;
  }

  private static boolean isText(BuiltInAtomicType type) {
    return type.equals(UNTYPED)
        || type.equals(BuiltInAtomicType.STRING)
        || type.equals(BuiltInAtomicType.ANY_URI);
  }

  private @Nullable Object keyAs(BuiltInAtomicType type, AtomicValue value) {
    if (!value.isUntypedAtomic() || type.equals(BuiltInAtomicType.STRING)) {
      return equality.of(value);
    }
    return !type.isNamespaceSensitive()
            && type.getStringConverter(ConversionRules.DEFAULT)
                    .convertString(value.getUnicodeStringValue())
                instanceof AtomicValue cast
        ? equality.of(cast)
        : null;
  }

  private Table tableOf(Shelf shelf, BuiltInAtomicType type) {
    Table table = new Table(new HashMap<>(), new IntList());
    for (int i = 0; i < shelf.keys.size(); i++) {
      equality.run().cancellation().check();
      Object hashed = keyAs(type, shelf.keys.get(i));
      IntList bucket =
          hashed == null
              ? table.failed()
              : table.byKey().computeIfAbsent(hashed, unused -> new IntList(1));
      bucket.accept(shelf.indexes.get(i));
    }
    return table;
  }
}
