/** The state of the server's cache, and replays of workloads against it. */
@NullMarked
package org.geocache.desktop.cache;

import org.jspecify.annotations.NullMarked;
