/** The types of a table's columns, and the record that a layer's document keeps of them. */
@NullMarked
package org.geocache.column;

import org.jspecify.annotations.NullMarked;
