/**
 * The SOAP services, on CXF and embedded Jetty. {@link org.geocache.soap.server.GeoCacheServer} is
 * the entry.
 *
 * <p>A request is one {@code Visit}. The {@code FrontDoor} routes it past the {@code Guard} (host,
 * origin, token) to the {@code SoapStack}, where CXF reads the envelope and its attachments. The
 * {@code Dispatcher} checks the request against the {@code Contract}, gets it {@code Admission},
 * and runs its {@code Route} under the {@code Watchdog} (time, a client that left). The route
 * writes a {@code Reply}, which is held back until it is complete or too large to hold, so that a
 * failure can still become a fault.
 */
@NullMarked
package org.geocache.soap.server;

import org.jspecify.annotations.NullMarked;
