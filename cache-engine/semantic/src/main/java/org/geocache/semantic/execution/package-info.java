/**
 * Finds the tuples of a descriptor: by filtering cached tuples (the probe), or through the indexes
 * (the remainder).
 */
@NullMarked
package org.geocache.semantic.execution;

import org.jspecify.annotations.NullMarked;
