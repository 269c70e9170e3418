/**
 * The physical plan: the operators that say how tuples are found, which parts Saxon evaluates, and
 * the plan in words. A plan is a value, which any number of runs may share.
 */
@NullMarked
package org.geocache.query.plan;

import org.jspecify.annotations.NullMarked;
