/** Reads CSV, and works out its separator, decimal mark and geometry columns. */
@NullMarked
package org.geocache.etl.extract.csv;

import org.jspecify.annotations.NullMarked;
