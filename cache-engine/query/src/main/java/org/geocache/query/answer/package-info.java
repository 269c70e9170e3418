/** Takes the items of an answer, and writes them as bytes or hands them to an item writer. */
@NullMarked
package org.geocache.query.answer;

import org.jspecify.annotations.NullMarked;
