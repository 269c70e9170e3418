/**
 * What Saxon needs to run the rest of a query: the layers as its nodes, the geo: functions, eXist's
 * ways of sorting and grouping, and points at which a query can be stopped.
 */
@NullMarked
package org.geocache.semantic.saxon;

import org.jspecify.annotations.NullMarked;
