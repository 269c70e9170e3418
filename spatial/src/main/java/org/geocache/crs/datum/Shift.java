package org.geocache.crs.datum;

/** Moves a longitude from Greenwich and a latitude, in degrees, from one datum to another. */
@FunctionalInterface
interface Shift {
  /** Returns false, and may have spoilt the position, if it is outside the shift's grid. */
  boolean apply(double[] position);
}
