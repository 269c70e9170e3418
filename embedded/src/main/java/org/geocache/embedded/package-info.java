/** GeoCache inside a Java program. Start at {@link org.geocache.embedded.GeoCache}. */
@NullMarked
package org.geocache.embedded;

import org.jspecify.annotations.NullMarked;
