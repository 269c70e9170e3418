/** A query's answer as a table, as XML, as a report and as a file. */
@NullMarked
package org.geocache.desktop.answer;

import org.jspecify.annotations.NullMarked;
