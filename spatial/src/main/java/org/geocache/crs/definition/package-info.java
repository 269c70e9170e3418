/** What a CRS consists of, from the registry or from WKT. */
@NullMarked
package org.geocache.crs.definition;

import org.jspecify.annotations.NullMarked;
