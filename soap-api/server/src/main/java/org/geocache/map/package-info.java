/**
 * Draws answers as SVG maps, without the SOAP stack.
 *
 * <p>A {@link org.geocache.map.Drawing} collects an answer's geometries as marks. To render it, a
 * frame maps the world to pixels, each mark is clipped and simplified in pixels, and the marks are
 * written as one stratum for each layer and dimension. Labels and the collar (title, legend, scale
 * bar) go on top. {@link org.geocache.map.SvgMap} does both steps as an item writer.
 */
@NullMarked
package org.geocache.map;

import org.jspecify.annotations.NullMarked;
