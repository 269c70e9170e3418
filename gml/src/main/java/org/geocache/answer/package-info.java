/** The items of an answer, and the formats that they are written in. */
@NullMarked
package org.geocache.answer;

import org.jspecify.annotations.NullMarked;
