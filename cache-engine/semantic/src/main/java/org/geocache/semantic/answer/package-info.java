/**
 * Writes answers: as bytes or as items, and for the commonest queries straight from the fragments.
 */
@NullMarked
package org.geocache.semantic.answer;

import org.jspecify.annotations.NullMarked;
