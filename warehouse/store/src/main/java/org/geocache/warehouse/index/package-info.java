/** All that is derived from a copy: records, shapes, the path summary and the indexes. */
@NullMarked
package org.geocache.warehouse.index;

import org.jspecify.annotations.NullMarked;
