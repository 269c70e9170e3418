/** The server's SVG as immutable shapes in world coordinates, and how they are painted. */
@NullMarked
package org.geocache.desktop.drawing;

import org.jspecify.annotations.NullMarked;
