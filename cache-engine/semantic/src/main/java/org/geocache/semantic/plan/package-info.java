/**
 * Query analysis. It reads the tree that Saxon parsed, finds the paths that select features and the
 * conjuncts that it understands, and puts index-driven scans in their place. The tree keeps its
 * shape otherwise, so the order of the answer and the scope of each variable stay as they were
 * written.
 */
@NullMarked
package org.geocache.semantic.plan;

import org.jspecify.annotations.NullMarked;
