/** Reads the tables of a GeoPackage. */
@NullMarked
package org.geocache.etl.extract.geopackage;

import org.jspecify.annotations.NullMarked;
