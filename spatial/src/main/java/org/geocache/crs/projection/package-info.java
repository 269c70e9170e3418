/**
 * Map projections, by the formulas of IOGP Guidance Note 7-2 and of Snyder.
 *
 * <p>They are our own because Apache SIS takes half a second to set up its first one, and lacks
 * several national ones. {@code ProjComparisonTest} holds each to PROJ.
 */
@NullMarked
package org.geocache.crs.projection;

import org.jspecify.annotations.NullMarked;
