package org.geocache.geometry;

import java.util.concurrent.ThreadLocalRandom;

/**
 * A hash of a shape that is long enough to stand for it. It is keyed at random, so no input can aim
 * at a collision.
 */
public record Fingerprint(long high, long low) {
  private static final long[] KEYS = ThreadLocalRandom.current().longs(4).toArray();

  static Fingerprint of(int[] structure, double[] xy) {
    long high = mix(structure.length, KEYS[0]);
    long low = mix(xy.length, KEYS[1]);
    for (int code : structure) {
      high = mix(high + code, KEYS[2]);
      low = mix(low ^ code, KEYS[3]);
    }
    for (double ordinate : xy) {
      long bits = Double.doubleToRawLongBits(ordinate);
      high = mix(high + bits, KEYS[2]);
      low = mix(low ^ bits, KEYS[3]);
    }
    return new Fingerprint(high, low);
  }

  /** Stands for both, in this order. */
  public Fingerprint followedBy(Fingerprint next) {
    return new Fingerprint(
        mix(mix(high, KEYS[0]) + next.high, KEYS[2]), mix(mix(low, KEYS[1]) ^ next.low, KEYS[3]));
  }

  /** The two halves of a 128-bit product, folded together. */
  private static long mix(long value, long key) {
    long keyed = value ^ key;
    return keyed * 0x9E3779B97F4A7C15L ^ Math.multiplyHigh(keyed, 0x9E3779B97F4A7C15L);
  }
}
