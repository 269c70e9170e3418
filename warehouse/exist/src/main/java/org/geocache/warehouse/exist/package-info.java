/**
 * eXist-db as the engine of plain queries. This package starts it, and links to none of its
 * classes. The packages beneath it do, and so are loaded by {@link ExistClassLoader}.
 */
@NullMarked
package org.geocache.warehouse.exist;

import org.jspecify.annotations.NullMarked;
