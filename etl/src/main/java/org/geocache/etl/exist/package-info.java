/**
 * An eXist server as the store of record. {@link org.geocache.etl.exist.ExistMirror} keeps the
 * warehouse's copies equal to a collection there, and sends changes to it.
 */
@NullMarked
package org.geocache.etl.exist;

import org.jspecify.annotations.NullMarked;
