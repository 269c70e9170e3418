package org.geocache.warehouse;

/**
 * A document as a stream, which is what a {@link Copy} compresses. An event is its kind in a byte,
 * the length of its payload in four, and the payload.
 */
final class Events {
  /** Ends the stream. */
  static final int END = 0;

  /** Defines the next name, before its first use: prefix, namespace and local part. */
  static final int NAME = 1;

  /** Opens an element of the frame: its token, without children. */
  static final int OPEN = 2;

  static final int CLOSE = 3;

  /** The token of a node that is no feature and holds none. */
  static final int CONTENT = 4;

  /** The token of a feature, with its geometries in place. */
  static final int FEATURE = 5;

  static final int HEADER_BYTES = 5;

  private Events() {}
}
