/**
 * The desktop client: write a query, see the map, see what the cache did.
 *
 * <p>{@link org.geocache.desktop.DesktopClient} opens the window. It reaches the warehouse through
 * SOAP alone; what only the command line can do comes through {@link
 * org.geocache.desktop.session.HostProgram}.
 *
 * <p>All state belongs to Swing's event thread, which never waits. Calls to the server and to the
 * disk are {@code BackgroundJobs}, whose results come back as immutable values. The server's SVG is
 * read into a {@code Drawing}, the {@code Rasterizer} paints a {@code Scene} of drawings on its own
 * thread, and the {@code MapCanvas} only moves the finished picture, so the time of a frame does
 * not depend on how much is drawn.
 */
@NullMarked
package org.geocache.desktop;

import org.jspecify.annotations.NullMarked;
