package org.geocache.query.algebra;

import org.geocache.xml.Name;

/** The namespaces of XQuery, and the spelling of names and strings that holds in any context. */
public final class Names {
  public static final String FN = "http://www.w3.org/2005/xpath-functions";
  public static final String XS = "http://www.w3.org/2001/XMLSchema";
  public static final String MATH = FN + "/math";
  public static final String MAP = FN + "/map";
  public static final String ARRAY = FN + "/array";
  public static final String ERRORS = "http://www.w3.org/2005/xqt-errors";
  public static final String CODEPOINT_COLLATION = FN + "/collation/codepoint";

  private Names() {}

  public static String expanded(Name name) {
    return expanded(name.namespace(), name.local());
  }

  public static String expanded(String namespace, String local) {
    return "Q{" + escaped(namespace, "{}") + "}" + local;
  }

  public static String quoted(String text) {
    return '"' + escaped(text, "\"") + '"';
  }

  /** Writes as references the given characters, and those that a parser would not leave alone. */
  public static String escaped(String text, String special) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '&' || c < ' ' || c == 0x85 || c == 0x2028 || special.indexOf(c) >= 0) {
        escaped.append("&#").append((int) c).append(';');
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }
}
