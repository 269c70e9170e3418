package org.geocache.geometry;

/** Whether a shape is valid by the OGC's rules, and what an overlay must know of its rings. */
enum Validity {
  INVALID,
  /** Valid, and no two rings have a point in common. */
  RINGS_APART,
  /** Valid, but rings may touch at points. */
  RINGS_TOUCH
}
