/** Reads a shapefile with its dBASE table. */
@NullMarked
package org.geocache.etl.extract.shapefile;

import org.jspecify.annotations.NullMarked;
