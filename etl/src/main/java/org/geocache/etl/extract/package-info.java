/**
 * What every format is read into, the rows of a table or the text of a GML document, and what their
 * readers share. Each format has a package beneath this one.
 */
@NullMarked
package org.geocache.etl.extract;

import org.jspecify.annotations.NullMarked;
