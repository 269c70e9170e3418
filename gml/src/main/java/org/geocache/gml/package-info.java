/**
 * GML 2 to 3.3, to JTS and back.
 *
 * <p>{@link org.geocache.gml.GmlReader} finds the geometry that an element stands for and reads it,
 * through a view that eXist, Saxon and a load all provide. {@link org.geocache.gml.GmlWriter}
 * writes the GML of table layers and of computed geometries.
 */
@NullMarked
package org.geocache.gml;

import org.jspecify.annotations.NullMarked;
