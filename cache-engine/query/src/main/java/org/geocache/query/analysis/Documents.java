package org.geocache.query.analysis;

import org.jspecify.annotations.Nullable;

/** How {@code doc} names a layer. */
public final class Documents {
  private static final String SUFFIX = ".xml";

  private Documents() {}

  public static String uriOf(String layer) {
    return layer + SUFFIX;
  }

  /** Null if no layer could have this address. */
  public static @Nullable String layerName(String uri) {
    return uri.endsWith(SUFFIX) ? uri.substring(0, uri.length() - SUFFIX.length()) : null;
  }
}
