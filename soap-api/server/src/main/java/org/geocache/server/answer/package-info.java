/** Runs a query into a file format, for the command line and for any protocol. */
@NullMarked
package org.geocache.server.answer;

import org.jspecify.annotations.NullMarked;
