/** What the cache holds: regions of tuples, over fragments and geometries that they share. */
@NullMarked
package org.geocache.semantic.region;

import org.jspecify.annotations.NullMarked;
