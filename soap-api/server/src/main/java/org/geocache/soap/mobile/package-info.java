/** The mobile caches' operations, served from the warehouse's layers. */
@NullMarked
package org.geocache.soap.mobile;

import org.jspecify.annotations.NullMarked;
