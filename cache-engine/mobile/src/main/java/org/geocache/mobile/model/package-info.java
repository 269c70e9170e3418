/**
 * What every caching model shares: queries, features and outcomes, the client's motion, and the
 * requests that a {@link org.geocache.mobile.model.ClientCache} sends to a {@link
 * org.geocache.mobile.model.Server}.
 */
@NullMarked
package org.geocache.mobile.model;

import org.jspecify.annotations.NullMarked;
