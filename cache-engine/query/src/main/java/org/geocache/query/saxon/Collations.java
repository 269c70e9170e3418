package org.geocache.query.saxon;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The collations that a query may name. */
final class Collations {
  private static final String UCA = "http://www.w3.org/2013/collation/UCA";
  private static final String EXIST = "http://exist-db.org/collation";

  private Collations() {}

  /**
   * A collation as one of the Unicode Collation Algorithm that names its language, so that the
   * machine's does not count; null if it is none. eXist's spelling, {@code ?lang=fi}, means the
   * same.
   */
  static @Nullable String standardForm(String uri) {
    int query = uri.contains("?") ? uri.indexOf('?') : uri.length();
    if (!Set.of(UCA, EXIST, "").contains(uri.substring(0, query)) || uri.isEmpty()) {
      return null;
    }
    String parameters = uri.substring(Math.min(uri.length(), query + 1)).replace('&', ';');
    boolean namesLanguage = (";" + parameters).contains(";lang=");
    return UCA
        + "?"
        + (namesLanguage ? "" : parameters.isEmpty() ? "lang=en" : "lang=en;")
        + parameters;
  }
}
