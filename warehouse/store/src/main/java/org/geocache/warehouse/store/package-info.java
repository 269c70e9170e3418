/** The folder of versioned layers: its catalog, its lock and the crash-safe commit. */
@NullMarked
package org.geocache.warehouse.store;

import org.jspecify.annotations.NullMarked;
