/**
 * The layers as XML trees whose parts are fetched when they are first touched: from the cache if it
 * has them, else from the warehouse. What a query touches is its projection, and a fetch for a
 * cached tuple is the amending query.
 */
@NullMarked
package org.geocache.semantic.tree;

import org.jspecify.annotations.NullMarked;
