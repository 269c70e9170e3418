/** Files of queries, as editors save them. */
@NullMarked
package org.geocache.gxq;

import org.jspecify.annotations.NullMarked;
