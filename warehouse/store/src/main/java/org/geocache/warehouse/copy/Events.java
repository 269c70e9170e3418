package org.geocache.warehouse.copy;

/**
 * A document as a stream, which is what a {@link CopyFile} compresses. An event is its kind in a
 * byte, the length of its payload in four, and the payload.
 */
public final class Events {
  /** Ends the stream. */
  public static final int END = 0;

  /** Defines the next name, before its first use: prefix, namespace and local part. */
  public static final int NAME = 1;

  /** Opens an element of the frame: its token, without children. */
  public static final int OPEN = 2;

  public static final int CLOSE = 3;

  /** The token of a node that is no feature and holds none. */
  public static final int CONTENT = 4;

  /** The token of a feature, with its geometries in place. */
  public static final int FEATURE = 5;

  public static final int HEADER_BYTES = 5;

  private Events() {}
}
