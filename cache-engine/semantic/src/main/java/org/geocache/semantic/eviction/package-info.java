/** The policies that choose which regions go when the cache is full. */
@NullMarked
package org.geocache.semantic.eviction;

import org.jspecify.annotations.NullMarked;
