/** Geometry in the flat form that is stored, cached and compared. */
@NullMarked
package org.geocache.geometry;

import org.jspecify.annotations.NullMarked;
