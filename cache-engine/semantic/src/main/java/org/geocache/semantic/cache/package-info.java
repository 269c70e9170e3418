/**
 * The semantic cache: regions over shared fragments and geometries, the trimming of a query into
 * probe and remainder, and eviction.
 */
@NullMarked
package org.geocache.semantic.cache;

import org.jspecify.annotations.NullMarked;
