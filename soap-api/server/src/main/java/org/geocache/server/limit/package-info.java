/**
 * What a request may take, whatever its protocol. The {@link org.geocache.server.limit.Scheduler}
 * admits its work to a lane, and cancels it when its time is up, its client has left or it fills
 * the heap. What goes wrong becomes a {@link org.geocache.server.limit.RequestFailure}.
 */
@NullMarked
package org.geocache.server.limit;

import org.jspecify.annotations.NullMarked;
