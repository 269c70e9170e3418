/** Proactive caching: results are kept with the part of the server's index that proves them. */
@NullMarked
package org.geocache.mobile.proactive;

import org.jspecify.annotations.NullMarked;
