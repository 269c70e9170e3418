/** Filters, reprojects, checks and repairs each feature on its way into a layer. */
@NullMarked
package org.geocache.etl.stage;

import org.jspecify.annotations.NullMarked;
