/**
 * Coordinate reference systems, from Apache SIS and its embedded EPSG dataset.
 *
 * <p>Starting that dataset takes seconds, so it happens only for a real transformation or an
 * unusual {@code .prj}. Coordinates are x before y everywhere outside this package.
 */
@NullMarked
package org.geocache.crs;

import org.jspecify.annotations.NullMarked;
