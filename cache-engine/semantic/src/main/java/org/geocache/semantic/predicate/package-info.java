/**
 * What a query selects, and what follows from it. A {@link
 * org.geocache.semantic.predicate.Descriptor} names layers and conditions on their features; {@link
 * org.geocache.semantic.predicate.Inference} proves one condition from others by the table in
 * {@link org.geocache.semantic.predicate.Rule}. Nothing here reads data.
 */
@NullMarked
package org.geocache.semantic.predicate;

import org.jspecify.annotations.NullMarked;
