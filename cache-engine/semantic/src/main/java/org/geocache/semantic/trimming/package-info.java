/** Splits a query into probes of cached regions and a remainder for the warehouse. */
@NullMarked
package org.geocache.semantic.trimming;

import org.jspecify.annotations.NullMarked;
