package org.geocache.warehouse;

import java.util.function.IntConsumer;
import org.geocache.geometry.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The values on one path of a layer's summary, by the ordinal of their features, in each form that
 * all of them have. No feature has two.
 */
public interface Column {
  /** The bits of the NaN that {@link #number} gives for a feature with no value. */
  long NO_NUMBER = 0x7FF8_0000_0000_0001L;

  boolean hasNumbers();

  double number(int ordinal);

  /** Whether each text is just the digits of its number, as keys and counts are. */
  boolean hasPlainIntegers();

  /** How many different texts there are; 0 if they are too many for a dictionary. */
  int words();

  /** The number of a feature's text, from 1; 0 if it has none. */
  int code(int ordinal);

  String word(int code);

  /** Null unless all values are {@link Moments} of one kind. */
  Moments.@Nullable Kind momentKind();

  long moment(int ordinal);

  /**
   * Visits, in any order, the features whose {@link Moments#instant} is in a closed range.
   *
   * @return false, having visited nothing, if there are more than {@code max}
   */
  boolean searchInstants(long low, long high, int max, IntConsumer ordinals);

  /** Whether the path is that of geometries which are all points, in one CRS. */
  boolean hasPoints();

  @Nullable Shape point(int ordinal);
}
