package org.geocache.query.parse;

import org.geocache.GeoCacheException;
import org.geocache.gxq.Advice;
import org.jspecify.annotations.Nullable;

/** The text of a query, with its line ends normalised, and the places in it. */
public final class QueryText {
  private final String text;

  public QueryText(String written) {
    text = written.indexOf('\r') < 0 ? written : written.replace("\r\n", "\n").replace('\r', '\n');
  }

  public String text() {
    return text;
  }

  /** Advice about the place at an offset. */
  public Advice advice(String message, int at) {
    GeoCacheException place = failure(GeoCacheException.Kind.QUERY, message, Math.max(0, at), null);
    return new Advice(place.line(), place.column(), message);
  }

  /** A failure at an offset; at -1, one without a place. */
  public GeoCacheException failure(
      GeoCacheException.Kind kind, String message, int at, @Nullable Throwable cause) {
    if (at < 0) {
      return new GeoCacheException(kind, message, cause);
    }
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < Math.min(at, text.length()); i++) {
      if (text.charAt(i) == '\n') {
        line++;
        lineStart = i + 1;
      }
    }
    return new GeoCacheException(kind, message, line, at - lineStart + 1, cause);
  }
}
