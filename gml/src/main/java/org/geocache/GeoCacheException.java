package org.geocache;

import org.jspecify.annotations.Nullable;

/** A failure whose message is for the user: it names the place and the cause. */
public class GeoCacheException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong, as far as a caller treats it differently. */
  public enum Kind {
    /** The query has a static or dynamic error. */
    QUERY,
    UNKNOWN_LAYER,
    /** The query asks for something that the sandbox does not allow. */
    FORBIDDEN,
    /** A time, size or depth limit was passed. */
    LIMIT,
    CANCELLED,
    /** A source, a geometry or an option is wrong. */
    INPUT,
    /** The warehouse is locked, damaged, too new, or cannot be written. */
    STORAGE
  }

  private final Kind kind;
  private final int line;
  private final int column;

  public GeoCacheException(Kind kind, String message) {
    this(kind, message, 0, 0, null);
  }

  public GeoCacheException(Kind kind, String message, @Nullable Throwable cause) {
    this(kind, message, 0, 0, cause);
  }

  /** A failure at a place in the query's text; the message does not repeat the place. */
  public GeoCacheException(
      Kind kind, String message, int line, int column, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
    this.line = line;
    this.column = column;
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  /** The line in the query's text, from 1; 0 if there is none. */
  public int line() {
    return line;
  }

  /** The column in that line, from 1; 0 if there is none. */
  public int column() {
    return column;
  }
}
