package org.geocache.server.map;

import org.geocache.geometry.Shape;

/**
 * One geometry of an answer.
 *
 * @param item the item's place in the answer, from 1
 * @param layer empty if the query made the geometry or eXist answered
 */
record MapFeature(Shape shape, long item, String layer, boolean cached, Caption caption) {}
