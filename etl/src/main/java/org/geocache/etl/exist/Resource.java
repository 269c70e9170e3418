package org.geocache.etl.exist;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.regex.Pattern;

/**
 * A document in eXist.
 *
 * @param path from the collection, percent-encoded as eXist keeps it
 * @param revision changes whenever the document does
 * @param binary whether eXist holds it as bytes, as it does with an ending that it does not know
 */
record Resource(String path, String revision, long bytes, boolean binary) {
  private static final Pattern ENDING = Pattern.compile("(?i)\\.(xml|gml)$");

  /** The path of the document that a new layer gets. */
  static String pathOf(String layer) {
    return URLEncoder.encode(layer, UTF_8).replace("+", "%20").replace("*", "%2A") + ".xml";
  }

  /** Its own name, or that of the sub-collection that it lies in. */
  String top() {
    return isNested() ? path.substring(0, path.indexOf('/')) : path;
  }

  boolean isNested() {
    return path.contains("/");
  }

  boolean mayBeGml() {
    return !binary || ENDING.matcher(path).find();
  }

  String layer() {
    return isNested() ? decoded(top()) : ENDING.matcher(decoded(path)).replaceFirst("");
  }

  static String decoded(String name) {
    return URLDecoder.decode(
        name.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }

  @Override
  public String toString() {
    return decoded(path);
  }
}
