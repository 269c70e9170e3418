/**
 * Extract, stage and load, one feature at a time.
 *
 * <p>A {@link org.geocache.etl.Source} is opened as an extraction: the rows of a table (shapefile,
 * GeoJSON, GeoPackage, CSV, database), or the text of a GML document. An extraction can travel to a
 * server as one stream. Staging filters, reprojects, checks and repairs each feature, and {@link
 * org.geocache.etl.Loader} passes it to a transaction of the warehouse.
 *
 * <p>The library behind a format is named only in that format's reader, so it is loaded only when
 * such a source is read.
 */
@NullMarked
package org.geocache.etl;

import org.jspecify.annotations.NullMarked;
