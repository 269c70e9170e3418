/** The running eXist: the layers that it stores, and the thread of each query. */
@NullMarked
package org.geocache.warehouse.exist.database;

import org.jspecify.annotations.NullMarked;
