package org.geocache.warehouse.file;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A 64-bit hash that is the same in every process. Stored indexes depend on it. */
public final class StableHash {
  private StableHash() {}

  public static long of(long seed, String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    return of(seed, utf8, 0, utf8.length);
  }

  public static long of(long seed, byte[] bytes, int start, int end) {
    long hash = mix(seed, end - start);
    for (int at = start; at < end; at += Long.BYTES) {
      long word = 0;
      for (int i = at, stop = Math.min(at + Long.BYTES, end); i < stop; i++) {
        word = word << 8 | (bytes[i] & 0xFF);
      }
      hash = mix(hash, word);
    }
    return hash;
  }

  /** Folds a word into a hash with SplitMix64's finaliser, which spreads every bit. */
  public static long mix(long hash, long word) {
    long z = (hash * 0x9E3779B97F4A7C15L + 1) ^ word;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
