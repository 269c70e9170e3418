/**
 * The rules that choose how each loop of a query in normal form finds its tuples, and which parts
 * of it Saxon evaluates.
 */
@NullMarked
package org.geocache.query.rules;

import org.jspecify.annotations.NullMarked;
