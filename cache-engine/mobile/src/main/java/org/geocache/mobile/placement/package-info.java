/** Semantic caching of answers with their regions, and MobiCache's choice of which ones enter. */
@NullMarked
package org.geocache.mobile.placement;

import org.jspecify.annotations.NullMarked;
