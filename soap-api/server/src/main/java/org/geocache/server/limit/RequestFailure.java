package org.geocache.server.limit;

import java.util.Locale;

/** Why a request failed, in words for its client. Each front writes it in its own protocol. */
public final class RequestFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The kinds of {@code GeoCacheException}, and those that only a server has. */
  public enum Kind {
    QUERY,
    UNKNOWN_LAYER,
    FORBIDDEN,
    LIMIT,
    CANCELLED,
    INPUT,
    STORAGE,
    /** The token is missing or wrong. */
    UNAUTHORIZED,
    /** The server is at its capacity, and the request did not start. */
    BUSY,
    /** The server no longer keeps what the request names. */
    EXPIRED,
    /** A fault of the server itself; its log has the cause. */
    INTERNAL;

    /** Its name in the log and the metrics. */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final Kind kind;
  private final int line;
  private final int column;

  public RequestFailure(Kind kind, String message) {
    this(kind, message, 0, 0);
  }

  /** A failure at a line and column of a query, which count from 1; 0 if there is none. */
  public RequestFailure(Kind kind, String message, int line, int column) {
    super(message);
    this.kind = kind;
    this.line = line;
    this.column = column;
  }

  public Kind kind() {
    return kind;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
