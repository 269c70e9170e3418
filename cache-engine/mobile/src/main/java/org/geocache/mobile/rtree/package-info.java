/** Boxes in any number of dimensions, and the R*-tree that the server and the gateway both use. */
@NullMarked
package org.geocache.mobile.rtree;

import org.jspecify.annotations.NullMarked;
