/**
 * What the panels share: the connection to a server, the work that runs off the event thread, and
 * the settings.
 */
@NullMarked
package org.geocache.desktop.session;

import org.jspecify.annotations.NullMarked;
