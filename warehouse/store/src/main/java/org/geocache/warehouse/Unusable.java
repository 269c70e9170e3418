package org.geocache.warehouse;

/**
 * The features of a layer that have a geometry that cannot be computed with, or a dead link in
 * place of one.
 *
 * @param firstCause which feature is the first of them, and why
 */
public record Unusable(int features, String firstCause) {
  /** The warning for a query or an export of the layer. */
  public String warning(String layer) {
    return features == 1
        ? "1 feature of %s has a geometry that cannot be computed with, and that counts as none; it is %s"
            .formatted(layer, firstCause)
        : "%s features of %s have a geometry that cannot be computed with, and that counts as none; the first is %s"
            .formatted(features, layer, firstCause);
  }
}
