package org.geocache.etl.job;

import org.geocache.GeoCacheException;

/** The failures that a source causes. */
public final class SourceFaults {
  private SourceFaults() {}

  public static GeoCacheException bad(String message) {
    return new GeoCacheException(GeoCacheException.Kind.INPUT, message);
  }

  public static GeoCacheException bad(String message, Throwable cause) {
    return new GeoCacheException(GeoCacheException.Kind.INPUT, message, cause);
  }

  public static GeoCacheException overLimit(String message) {
    return new GeoCacheException(GeoCacheException.Kind.LIMIT, message);
  }

  /** The failure with its place in front, if the source caused it. */
  public static GeoCacheException at(String place, GeoCacheException failure) {
    return switch (failure.kind()) {
      case INPUT, LIMIT ->
          new GeoCacheException(failure.kind(), place + ": " + failure.getMessage(), failure);
      default -> failure;
    };
  }

  /** A value in quotes, cut to a length that suits a message. */
  public static String quote(String value) {
    String line = value.length() > 60 ? value.substring(0, 60) + "…" : value;
    return '"' + line.replaceAll("\\p{Cc}", " ") + '"';
  }
}
