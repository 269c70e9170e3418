/**
 * The normal form. Paths, predicates, quantifiers, higher-order and declared functions become
 * pipelines of the same few operators, with one conjunct to a filter, so that no later rule has to
 * know a spelling.
 */
@NullMarked
package org.geocache.query.normal;

import org.jspecify.annotations.NullMarked;
