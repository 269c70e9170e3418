/**
 * Finds what is probably a mistake in a query, from the layers' summaries. It never changes an
 * answer.
 */
@NullMarked
package org.geocache.query.advice;

import org.jspecify.annotations.NullMarked;
