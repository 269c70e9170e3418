/** The map, with its tools, its legend and the layers under the answer. */
@NullMarked
package org.geocache.desktop.map;

import org.jspecify.annotations.NullMarked;
