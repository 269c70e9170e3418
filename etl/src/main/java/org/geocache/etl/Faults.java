package org.geocache.etl;

import org.geocache.GeoCacheException;

/** The failures that a source causes. */
final class Faults {
  private Faults() {}

  static GeoCacheException bad(String message) {
    return new GeoCacheException(GeoCacheException.Kind.INPUT, message);
  }

  static GeoCacheException bad(String message, Throwable cause) {
    return new GeoCacheException(GeoCacheException.Kind.INPUT, message, cause);
  }

  static GeoCacheException overLimit(String message) {
    return new GeoCacheException(GeoCacheException.Kind.LIMIT, message);
  }

  /** The failure with its place in front, if the source caused it. */
  static GeoCacheException at(String place, GeoCacheException failure) {
    return switch (failure.kind()) {
      case INPUT, LIMIT ->
          new GeoCacheException(failure.kind(), place + ": " + failure.getMessage(), failure);
      default -> failure;
    };
  }

  /** A value in quotes, cut to a length that suits a message. */
  static String quote(String value) {
    String line = value.length() > 60 ? value.substring(0, 60) + "…" : value;
    return '"' + line.replaceAll("\\p{Cc}", " ") + '"';
  }
}
