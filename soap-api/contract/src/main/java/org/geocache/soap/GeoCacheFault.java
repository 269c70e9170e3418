package org.geocache.soap;

import org.jspecify.annotations.Nullable;

/** A call that failed, on the server or on the way to it. Its message is for the user. */
public final class GeoCacheFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong, as far as a caller treats it differently. */
  public enum Kind {
    /** The query has a static or dynamic error. */
    QUERY,
    UNKNOWN_LAYER,
    /** The sandbox or the server's guard does not allow the request. */
    FORBIDDEN,
    /** A time, size, depth or memory limit was passed. */
    LIMIT,
    CANCELLED,
    /** The request, a source or an option is wrong. */
    INPUT,
    /** The warehouse is damaged or cannot be written. */
    STORAGE,
    /** The token is missing or wrong. */
    UNAUTHORIZED,
    /** The server is at its capacity; the request did not start, and may be sent again. */
    BUSY,
    /** The server no longer keeps that drawing; run its query again. */
    EXPIRED,
    /** A fault of the server itself; its log has the cause. */
    INTERNAL,
    /** No GeoCache server answered, or the connection broke. Only the client reports this. */
    UNREACHABLE
  }

  private final Kind kind;
  private final int line;
  private final int column;

  public GeoCacheFault(Kind kind, String message) {
    this(kind, message, 0, 0, null);
  }

  /** A failure at a place in the query's text; the message does not repeat the place. */
  public GeoCacheFault(Kind kind, String message, int line, int column, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
    this.line = line;
    this.column = column;
  }

  /** Reads a {@code failure}. A kind that a newer server added reads as {@code INTERNAL}. */
  static GeoCacheFault from(Message failure) {
    Kind kind = Kind.INTERNAL;
    for (Kind known : Kind.values()) {
      if (Message.word(known).equals(failure.text("kind"))) {
        kind = known;
      }
    }
    int line = failure.intValue("line", 0);
    return new GeoCacheFault(
        kind, failure.text("message"), line, failure.intValue("column", 0), null);
  }

  public Message toMessage() {
    Message failure = Message.of("failure").add("kind", kind).add("message", getMessage());
    if (line > 0) {
      failure.add("line", line);
    }
    return column > 0 ? failure.add("column", column) : failure;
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
