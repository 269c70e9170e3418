/**
 * What can be known of a query before it runs: types, dependencies, effects, and what the layers'
 * summaries prove of its paths.
 */
@NullMarked
package org.geocache.query.analysis;

import org.jspecify.annotations.NullMarked;
