/** Writes a stored layer for other programs. */
@NullMarked
package org.geocache.etl.export;

import org.jspecify.annotations.NullMarked;
