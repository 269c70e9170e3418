/** Reads GeoJSON collections and sequences. */
@NullMarked
package org.geocache.etl.extract.geojson;

import org.jspecify.annotations.NullMarked;
