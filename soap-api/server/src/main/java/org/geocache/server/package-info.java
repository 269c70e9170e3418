/**
 * The server, which puts its fronts on one HTTP port and under one set of limits. {@link
 * org.geocache.server.GeoCacheServer} is the entry.
 */
@NullMarked
package org.geocache.server;

import org.jspecify.annotations.NullMarked;
