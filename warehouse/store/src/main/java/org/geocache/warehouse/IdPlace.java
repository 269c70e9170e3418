package org.geocache.warehouse;

/**
 * Where an element with an id is.
 *
 * @param ordinal the feature that is or holds the element, or -1 if it is in the frame
 * @param frameElement its number in the frame, or -1 if it is in a feature
 */
public record IdPlace(int ordinal, int frameElement) {}
