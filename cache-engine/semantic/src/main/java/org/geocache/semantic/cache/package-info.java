/** The semantic cache as a query uses it, with its account of each use, and its saved form. */
@NullMarked
package org.geocache.semantic.cache;

import org.jspecify.annotations.NullMarked;
