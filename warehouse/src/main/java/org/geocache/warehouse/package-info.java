/** Versioned layers: their crash-safe store, their indexes, and eXist-db over them. */
@NullMarked
package org.geocache.warehouse;

import org.jspecify.annotations.NullMarked;
