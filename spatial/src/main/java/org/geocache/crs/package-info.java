/**
 * Coordinate reference systems: naming, identifying and transforming them. Coordinates are x before
 * y everywhere.
 */
@NullMarked
package org.geocache.crs;

import org.jspecify.annotations.NullMarked;
