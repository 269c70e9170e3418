package org.geocache.query.analysis;

import org.jspecify.annotations.Nullable;

/** How {@code doc} names a layer. */
public final class Documents {
  private static final String SUFFIX = ".xml";
  private static final String QUOTES = "\"'“”‘’";

  private Documents() {}

  public static String uriOf(String layer) {
    return layer + SUFFIX;
  }

  /**
   * Where a query's text first has a layer's name as a string, or as that of its document; else -1.
   */
  public static int mention(String text, String layer) {
    for (int at = text.indexOf(layer); at >= 0; at = text.indexOf(layer, at + 1)) {
      int end = at + layer.length();
      boolean opened = at == 0 || QUOTES.indexOf(text.charAt(at - 1)) >= 0;
      if (opened
          && (text.startsWith(SUFFIX, end)
              || (end < text.length() && QUOTES.indexOf(text.charAt(end)) >= 0))) {
        return at;
      }
    }
    return -1;
  }

  /** Null if no layer could have this address. */
  public static @Nullable String layerName(String uri) {
    return uri.endsWith(SUFFIX) ? uri.substring(0, uri.length() - SUFFIX.length()) : null;
  }
}
