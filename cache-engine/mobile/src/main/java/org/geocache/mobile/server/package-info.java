/** The server's side: an index of each layer, on which a client's remainder query is resumed. */
@NullMarked
package org.geocache.mobile.server;

import org.jspecify.annotations.NullMarked;
