/**
 * Quick forms of the commonest operators and functions. Each takes the usual operands only, and
 * leaves all others, and every error, to Saxon.
 */
@NullMarked
package org.geocache.query.scalar;

import org.jspecify.annotations.NullMarked;
