/** The list of layers, and loading new ones. */
@NullMarked
package org.geocache.desktop.layers;

import org.jspecify.annotations.NullMarked;
