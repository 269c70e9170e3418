/** What the features of a streamed GML document inherit, and changed copies of their elements. */
@NullMarked
package org.geocache.etl.document;

import org.jspecify.annotations.NullMarked;
