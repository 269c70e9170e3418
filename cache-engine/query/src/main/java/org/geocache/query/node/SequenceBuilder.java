package org.geocache.query.node;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.SequenceExtent;
import org.geocache.query.node.PackedSequence.Packing;
import org.jspecify.annotations.Nullable;

/** Gathers items, packed for as long as they are of one kind that can be. */
public final class SequenceBuilder {
  private static final int[] NO_ORDINALS = {};
  private static final long[] NO_NUMBERS = {};

  /** A guess, for an item that is an object. */
  private static final int ITEM_BYTES = 100;

  private @Nullable Packing packing;
  private @Nullable LayerTree tree;
  private int[] ordinals = NO_ORDINALS;
  private long[] numbers = NO_NUMBERS;
  private @Nullable List<Item> items;
  private int size;

  public static GroundedValue of(SequenceIterator all) {
    Item first = all.next();
    Item next = first == null ? null : all.next();
    if (first == null || next == null) {
      return first == null ? EmptySequence.getInstance() : first;
    }
    SequenceBuilder builder = new SequenceBuilder();
    builder.add(first);
    for (; next != null; next = all.next()) {
      builder.add(next);
    }
    return builder.build();
  }

  public void add(Item item) {
    if (item instanceof StoredNode node
        && node.isFeature()
        && takes(Packing.FEATURES, node.getTreeInfo())) {
      pack(node.ordinal());
    } else if (item instanceof DoubleValue number
        && number.getItemType() == BuiltInAtomicType.DOUBLE
        && takes(Packing.DOUBLES, null)) {
      pack(Double.doubleToRawLongBits(number.getDoubleValue()));
    } else if (item instanceof Int64Value number
        && number.getItemType() == BuiltInAtomicType.INTEGER
        && takes(Packing.INTEGERS, null)) {
      pack(number.longValue());
    } else {
      unpacked().add(item);
      size++;
    }
  }

  public void addAll(GroundedValue value) {
    if (value instanceof Item item) {
      add(item);
    } else if (value instanceof PackedSequence packed && takes(packed.packing(), packed.tree())) {
      for (int i = 0; i < packed.getLength(); i++) {
        pack(packed.bits(i));
      }
    } else if (!(value instanceof EmptySequence)) {
      SequenceIterator all = value.iterate();
      for (Item item; (item = all.next()) != null; ) {
        add(item);
      }
    }
  }

  private boolean takes(Packing wanted, @Nullable LayerTree of) {
    if (size == 0) {
      packing = wanted;
      tree = of;
    }
    return items == null && packing == wanted && tree == of;
  }

  private void pack(long bits) {
    if (packing == Packing.FEATURES) {
      ordinals = size < ordinals.length ? ordinals : Arrays.copyOf(ordinals, size + size / 2 + 2);
      ordinals[size++] = (int) bits;
    } else {
      numbers = size < numbers.length ? numbers : Arrays.copyOf(numbers, size + size / 2 + 2);
      numbers[size++] = bits;
    }
  }

  private List<Item> unpacked() {
    if (items == null) {
      List<Item> all = new ArrayList<>(size + 2);
      build().asIterable().forEach(all::add);
      items = all;
      ordinals = NO_ORDINALS;
      numbers = NO_NUMBERS;
    }
    return items;
  }

  public int size() {
    return size;
  }

  /** About how much heap its items take. */
  public long bytes() {
    return (long) size
        * (items != null ? ITEM_BYTES : packing == Packing.FEATURES ? Integer.BYTES : Long.BYTES);
  }

  /** It must not be added to afterwards. */
  public GroundedValue build() {
    if (size == 0) {
      return EmptySequence.getInstance();
    }
    GroundedValue all =
        items != null
            ? SequenceExtent.makeSequenceExtent(items)
            : new PackedSequence(requireNonNull(packing), tree, ordinals, numbers, size);
    return size == 1 ? requireNonNull(all.head()) : all;
  }
}
