/**
 * Turns the text of a query into a program: checks its syntax and names, and spells out what XQuery
 * leaves implicit, such as the context item.
 */
@NullMarked
package org.geocache.query.parse;

import org.jspecify.annotations.NullMarked;
