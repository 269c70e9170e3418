/**
 * Draws answers as SVG maps, whatever the protocol that asks for them.
 *
 * <p>A {@link org.geocache.server.map.Drawing} collects an answer's geometries. To render it, each
 * is transformed to pixels, clipped and simplified, and written in one styled layer for each layer
 * and dimension. Labels and decorations go on top. {@link org.geocache.server.map.SvgMap} does both
 * steps as an item writer.
 */
@NullMarked
package org.geocache.server.map;

import org.jspecify.annotations.NullMarked;
