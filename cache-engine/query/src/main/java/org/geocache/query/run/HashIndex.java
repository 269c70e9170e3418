package org.geocache.query.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import net.sf.saxon.lib.ConversionRules;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.FloatValue;
import net.sf.saxon.value.NumericValue;
import org.geocache.query.scalar.Form;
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

  private record Table(Map<Object, Found> byKey, Found failed) {}

  private record Word(AtomicValue key, IntList indexes) {}

  private static final class Shelf {
    final BuiltInAtomicType type;
    final List<AtomicValue> keys = new ArrayList<>();
    final IntList indexes = new IntList();

    /** Keys that came from a dictionary, each with all of its items. */
    final List<Word> words = new ArrayList<>(0);

    final Map<BuiltInAtomicType, Table> tables = new ConcurrentHashMap<>(2);

    Shelf(BuiltInAtomicType type) {
      this.type = type;
    }
  }

  private final boolean general;
  private final AtomicKeys equality;
  private final List<Shelf> shelves = new ArrayList<>(1);
  private final IntList failing = new IntList();
  private Found failed = Found.NONE;
  private @Nullable Word[] byFieldKey = {};

  HashIndex(boolean general, AtomicKeys equality) {
    this.general = general;
    this.equality = equality;
  }

  private static @Nullable GroundedValue atoms(Side side, Tuple tuple) {
    return Values.attempt(() -> side.values().value(tuple, Form.ATOMS));
  }

  /** A float is not compared as a double with a decimal, so it has a shelf of its own. */
  private static BuiltInAtomicType typeOf(AtomicValue value) {
    return value instanceof NumericValue && !(value instanceof FloatValue)
        ? BuiltInAtomicType.DOUBLE
        : value.getPrimitiveType();
  }

  @Override
  public void add(Side key, Tuple item, int index) {
    FieldEvaluation field = key.values().source();
    int code = field == null ? -1 : field.key(item);
    Word known = code >= 0 && code < byFieldKey.length ? byFieldKey[code] : null;
    if (known != null) {
      known.indexes().accept(index);
      return;
    }
    GroundedValue keys = atoms(key, item);
    if (field != null && code >= 0 && keys instanceof AtomicValue only) {
      Word word = new Word(only, new IntList(4));
      word.indexes().accept(index);
      shelfOf(typeOf(only)).words.add(word);
      byFieldKey = byFieldKey.length == 0 ? new Word[field.keys()] : byFieldKey;
      byFieldKey[code] = word;
      return;
    }
    if (keys == null) {
      failing.accept(index);
      return;
    }
    for (int i = 0; i < keys.getLength(); i++) {
      AtomicValue atom = (AtomicValue) keys.itemAt(i);
      Shelf shelf = shelfOf(typeOf(atom));
      shelf.keys.add(atom);
      shelf.indexes.accept(index);
    }
  }

  private Shelf shelfOf(BuiltInAtomicType type) {
    for (int i = 0; i < shelves.size(); i++) {
      if (shelves.get(i).type.equals(type)) {
        return shelves.get(i);
      }
    }
    shelves.add(new Shelf(type));
    return shelves.get(shelves.size() - 1);
  }

  @Override
  public void complete() {
    failed = new Found(failing.toArray(), false);
  }

  @Override
  public @Nullable Found find(Side probe, Tuple tuple) {
    GroundedValue wanted = atoms(probe, tuple);
    if (wanted == null) {
      return null;
    }
    Found found = failed;
    for (int i = 0; i < wanted.getLength(); i++) {
      for (int at = 0; at < shelves.size(); at++) {
        found = found.or(find(shelves.get(at), (AtomicValue) wanted.itemAt(i)));
      }
    }
    return found;
  }

  private Found find(Shelf shelf, AtomicValue value) {
    BuiltInAtomicType common = commonType(shelf.type, typeOf(value));
    Object sought = common == null ? null : keyAs(common, value);
    if (common == null || sought == null) {
      IntList all = new IntList();
      all.addAll(shelf.indexes);
      shelf.words.forEach(word -> all.addAll(word.indexes()));
      return new Found(all.sortedDistinct(), false);
    }
    Table table = shelf.tables.get(common);
    table =
        table != null ? table : shelf.tables.computeIfAbsent(common, type -> tableOf(shelf, type));
    return table.failed().or(table.byKey().getOrDefault(sought, Found.NONE));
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
    Map<Object, IntList> buckets = new HashMap<>();
    IntList unconverted = new IntList();
    for (int i = 0; i < shelf.keys.size(); i++) {
      equality.run().cancellation().check();
      Object hashed = keyAs(type, shelf.keys.get(i));
      (hashed == null ? unconverted : buckets.computeIfAbsent(hashed, unused -> new IntList(1)))
          .accept(shelf.indexes.get(i));
    }
    for (Word word : shelf.words) {
      equality.run().cancellation().check();
      Object hashed = keyAs(type, word.key());
      (hashed == null ? unconverted : buckets.computeIfAbsent(hashed, unused -> new IntList(1)))
          .addAll(word.indexes());
    }
    Map<Object, Found> byKey = new HashMap<>(2 * buckets.size());
    // Numbers that hash alike may be NaN, or be equal only as doubles.
    boolean exact =
        type.equals(BuiltInAtomicType.STRING) && !shelf.type.equals(BuiltInAtomicType.ANY_URI);
    buckets.forEach(
        (hashed, bucket) -> byKey.put(hashed, new Found(bucket.sortedDistinct(), exact)));
    return new Table(byKey, new Found(unconverted.sortedDistinct(), false));
  }
}
