/** Divides GML of any size into its features and the frame around them, without a schema. */
@NullMarked
package org.geocache.etl.extract.gml;

import org.jspecify.annotations.NullMarked;
