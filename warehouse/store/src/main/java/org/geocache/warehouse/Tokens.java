package org.geocache.warehouse;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Reads the binary form of XML that is stored and cached. It is navigated without parsing.
 *
 * <p>A token is a varint {@code argument << 4 | kind}, a varint length, and that many bytes of
 * payload. A varint has seven bits a byte, the lowest first. Text is UTF-8.
 */
public final class Tokens {
  /** The argument is a name; the payload is declarations, then attributes, then children. */
  public static final int ELEMENT = 0;

  /** The argument is a name with the declared prefix and namespace, and an empty local part. */
  public static final int DECLARATION = 1;

  /** The argument is a name; the payload is the value. */
  public static final int ATTRIBUTE = 2;

  /** The payload is text; the argument is 1 if it has any of {@code < > &} or a carriage return. */
  public static final int TEXT = 3;

  /** The payload is the comment. */
  public static final int COMMENT = 4;

  /** The argument is a name whose local part is the target; the payload is the data. */
  public static final int INSTRUCTION = 5;

  /**
   * In a record, an outermost geometry element or a local link to one. The argument is the
   * element's name, and the payload a varint: its index among the feature's geometries. A feature
   * that is itself a geometry has this token as its whole record.
   */
  public static final int GEOMETRY = 6;

  /** In a frame, a feature. The argument is its name, and the payload a varint: its ordinal. */
  public static final int FEATURE = 7;

  /** In a cached fragment, a child of the feature that was left out. Never stored in a layer. */
  public static final int OMITTED = 8;

  private Tokens() {}

  public static int kind(byte[] tokens, int at) {
    return tokens[at] & 0xF;
  }

  public static int argument(byte[] tokens, int at) {
    return varint(tokens, at) >>> 4;
  }

  /** Where the token's payload starts. */
  public static int payload(byte[] tokens, int at) {
    return afterVarint(tokens, afterVarint(tokens, at));
  }

  /** Where the token ends, and so where its next sibling starts. */
  public static int end(byte[] tokens, int at) {
    int lengthAt = afterVarint(tokens, at);
    return afterVarint(tokens, lengthAt) + varint(tokens, lengthAt);
  }

  /** Whether the token is part of a start tag: a declaration or an attribute. */
  public static boolean isInTag(byte[] tokens, int at) {
    int kind = kind(tokens, at);
    return kind == DECLARATION || kind == ATTRIBUTE;
  }

  /** The payload as text. */
  public static String text(byte[] tokens, int at) {
    int start = payload(tokens, at);
    return new String(tokens, start, end(tokens, at) - start, UTF_8);
  }

  /** The payload of a geometry or feature reference. */
  public static int reference(byte[] tokens, int at) {
    return varint(tokens, payload(tokens, at));
  }

  private static int varint(byte[] tokens, int at) {
    int value = tokens[at];
    if (value >= 0) {
      return value;
    }
    value &= 0x7F;
    for (int i = at + 1, shift = 7; ; i++, shift += 7) {
      value |= (tokens[i] & 0x7F) << shift;
      if (tokens[i] >= 0) {
        return value;
      }
    }
  }

  private static int afterVarint(byte[] tokens, int at) {
    int i = at;
    while (tokens[i] < 0) {
      i++;
    }
    return i + 1;
  }
}
