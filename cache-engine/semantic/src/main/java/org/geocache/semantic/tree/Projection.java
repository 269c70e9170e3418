package org.geocache.semantic.tree;

import org.geocache.warehouse.Tokens;

/**
 * Sets of a feature's parts, as the bits of a long. A child element has the bit of its name's
 * number, modulo 60; names that share a bit are kept and fetched together.
 */
public final class Projection {
  /** The feature's own tag with its attributes, which are its key. */
  public static final long TAG = 1L << 60;

  /** The feature's own text, comments and processing instructions. */
  static final long LOOSE_CONTENT = 1L << 61;

  /** The geometries, to compute with. */
  public static final long SHAPES = 1L << 62;

  /** The geometries' GML. */
  public static final long MARKUP = 1L << 63;

  /** All that is not a geometry. */
  static final long RECORD = ~(SHAPES | MARKUP);

  private Projection() {}

  static long ofName(int name) {
    return 1L << (name % 60);
  }

  /** Copies a record, with a placeholder for each child that is not in the projection. */
  static byte[] cut(byte[] record, long projection) {
    if (Tokens.kind(record, 0) != Tokens.ELEMENT || (projection & RECORD) == RECORD) {
      return record;
    }
    int start = Tokens.payload(record, 0);
    int length = 0;
    for (int at = start, end; at < record.length; at = end) {
      end = Tokens.end(record, at);
      length += keeps(record, at, projection) ? end - at : 2;
    }
    int header = 1;
    while (record[header - 1] < 0) {
      header++;
    }
    int lengthBytes = (38 - Integer.numberOfLeadingZeros(length | 1)) / 7;
    byte[] cut = new byte[header + lengthBytes + length];
    System.arraycopy(record, 0, cut, 0, header);
    int to = header;
    for (int i = 1; i <= lengthBytes; i++, length >>>= 7) {
      cut[to++] = (byte) (i < lengthBytes ? length | 0x80 : length);
    }
    for (int at = start, end; at < record.length; at = end) {
      end = Tokens.end(record, at);
      if (keeps(record, at, projection)) {
        System.arraycopy(record, at, cut, to, end - at);
        to += end - at;
      } else {
        cut[to] = Tokens.OMITTED;
        to += 2;
      }
    }
    return cut;
  }

  private static boolean keeps(byte[] record, int at, long projection) {
    return switch (Tokens.kind(record, at)) {
      case Tokens.ATTRIBUTE, Tokens.DECLARATION -> true;
      case Tokens.ELEMENT, Tokens.GEOMETRY ->
          (projection & ofName(Tokens.argument(record, at))) != 0;
      default -> (projection & LOOSE_CONTENT) != 0;
    };
  }
}
