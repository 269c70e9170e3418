/** Changes of datum: formulas, NTv2 grids, and the choice between them. */
@NullMarked
package org.geocache.crs.datum;

import org.jspecify.annotations.NullMarked;
