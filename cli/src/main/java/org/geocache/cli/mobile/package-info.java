/** The commands of the mobile caches: {@code nearby}, {@code gateway} and {@code simulate}. */
@NullMarked
package org.geocache.cli.mobile;

import org.jspecify.annotations.NullMarked;
