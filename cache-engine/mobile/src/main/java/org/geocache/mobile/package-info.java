/**
 * Caches for clients on a slow link. An app makes a {@link org.geocache.mobile.MobileCache}, asks
 * it a {@link org.geocache.mobile.Query} and gets an {@link org.geocache.mobile.Answer}.
 *
 * <p>This package is the library's stable interface. Its classes are thin views of those in the
 * packages beneath it, which may change.
 */
@NullMarked
package org.geocache.mobile;

import org.jspecify.annotations.NullMarked;
