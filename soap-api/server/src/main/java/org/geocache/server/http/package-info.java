/**
 * HTTP on embedded Jetty, whatever the protocol above it. The {@link
 * org.geocache.server.http.RequestRouter} checks each request's host, origin and token, hands it to
 * the {@link org.geocache.server.http.Front} that serves its path, and logs and counts it.
 */
@NullMarked
package org.geocache.server.http;

import org.jspecify.annotations.NullMarked;
