/** The controls, colours and icons that every panel is made of. */
@NullMarked
package org.geocache.desktop.widget;

import org.jspecify.annotations.NullMarked;
