/** The window that holds the panels, and its menus. */
@NullMarked
package org.geocache.desktop.shell;

import org.jspecify.annotations.NullMarked;
