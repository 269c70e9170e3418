package org.geocache.etl.stage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;

/** Remembers features by 127 bits of their SHA-256, in 32 to 64 bytes each. */
final class Duplicates {
  private final MessageDigest digest;
  private long[] table = new long[1 << 10];
  private int size;

  Duplicates() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Remembers the parts, and returns whether they were seen before. */
  boolean repeats(List<String> parts) {
    for (String part : parts) {
      digest.update(part.getBytes(UTF_8));
      digest.update((byte) 0xFF); // occurs in no UTF-8
    }
    ByteBuffer hash = ByteBuffer.wrap(digest.digest());
    if (!insert(table, hash.getLong() | 1, hash.getLong())) {
      return true;
    }
    if (++size > table.length / 4) {
      long[] larger = new long[2 * table.length];
      for (int i = 0; i < table.length; i += 2) {
        if (table[i] != 0) {
          insert(larger, table[i], table[i + 1]);
        }
      }
      table = larger;
    }
    return false;
  }

  private static boolean insert(long[] table, long high, long low) {
    int mask = table.length - 2;
    int slot = (int) low & mask;
    while (table[slot] != 0) {
      if (table[slot] == high && table[slot + 1] == low) {
        return false;
      }
      slot = (slot + 2) & mask;
    }
    table[slot] = high;
    table[slot + 1] = low;
    return true;
  }
}
