/**
 * What a query can reach in eXist, its limits, and the corrections that make it follow the
 * standard.
 */
@NullMarked
package org.geocache.warehouse.exist.sandbox;

import org.jspecify.annotations.NullMarked;
