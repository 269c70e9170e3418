/** What the rest of GeoCache sees of the warehouse: snapshots, their layers, and loads. */
@NullMarked
package org.geocache.warehouse;

import org.jspecify.annotations.NullMarked;
