package org.geocache.query.parse;

import java.util.Set;
import org.geocache.functions.GeoFunction;
import org.geocache.query.algebra.Names;

/** What a query may not do, because it would reach beyond the layers. */
public final class Sandbox {
  /** The standard functions that read files, addresses or the environment, or load code. */
  public static final Set<String> REFUSED_FUNCTIONS =
      Set.of(
          "available-environment-variables",
          "collection",
          "environment-variable",
          "json-doc",
          "load-xquery-module",
          "transform",
          "unparsed-text",
          "unparsed-text-available",
          "unparsed-text-lines",
          "uri-collection");

  static final String EXIST_NAMESPACE = "http://exist.sourceforge.net/NS/exist";

  /** They are there already, so importing one only binds a prefix. */
  static final Set<String> IMPORTABLE =
      Set.of(GeoFunction.NAMESPACE, Names.FN, Names.MATH, Names.MAP, Names.ARRAY);

  private Sandbox() {}

  public static String refusal(String what) {
    return what + " is not allowed in a query";
  }
}
