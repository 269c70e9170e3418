/**
 * The expressions and operators that a query is made of, from its parse to its physical plan. All
 * are immutable, and each variable is bound in exactly one place.
 */
@NullMarked
package org.geocache.query.algebra;

import org.jspecify.annotations.NullMarked;
