package org.geocache.mobile.model;

import org.geocache.mobile.rtree.Bounded;
import org.geocache.mobile.rtree.Box;

/**
 * An entry of the index as clients see it. With each R*-tree node replaced by its binary partition
 * tree, the index is one binary tree, and an entry is a feature, a node, or a super entry: a part
 * of a node.
 *
 * @param ref {@code ~key} for a feature; otherwise the node's number times 256, plus the super
 *     entry's place in the node's partition tree, which is 0 for the whole node
 */
public record IndexEntry(int ref, Box box) implements Bounded {
  /** The ref of the root node. */
  public static final int ROOT = 0;

  /** Four floats and a ref. */
  public static final int BYTES = 20;

  /** The most entries that a node can have, and so more levels than a partition tree has. */
  public static final int SLOTS = 256;

  public static IndexEntry root(int dimensions) {
    return new IndexEntry(ROOT, Box.everything(dimensions));
  }

  public boolean isFeature() {
    return ref < 0;
  }

  public boolean isSuperEntry() {
    return ref >= 0 && ref % SLOTS != 0;
  }

  /** A feature's key. */
  public int key() {
    return ~ref;
  }

  /** The ref of the node that a node or super entry is, or is a part of. */
  public static int nodeOf(int ref) {
    return ref - ref % SLOTS;
  }
}
