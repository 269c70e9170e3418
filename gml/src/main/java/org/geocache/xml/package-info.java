/** A small immutable XML tree, and the one writer that prints every answer. */
@NullMarked
package org.geocache.xml;

import org.jspecify.annotations.NullMarked;
