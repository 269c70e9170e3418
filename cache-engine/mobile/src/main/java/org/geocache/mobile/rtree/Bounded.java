package org.geocache.mobile.rtree;

import java.util.List;

/** Something with a bounding box, which an {@link RStarTree} can hold. */
public interface Bounded {
  Box box();

  /** When it was admitted. A node of a tree bears the newest timestamp of its descendants. */
  default long timestamp() {
    return 0;
  }

  /** The box around a list that is not empty. */
  static Box around(List<? extends Bounded> items) {
    Box box = items.get(0).box();
    for (Bounded item : items) {
      box = box.union(item.box());
    }
    return box;
  }
}
