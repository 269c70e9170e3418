/** A layer's source of truth: its document as a compressed stream of events. */
@NullMarked
package org.geocache.warehouse.copy;

import org.jspecify.annotations.NullMarked;
