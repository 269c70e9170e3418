/** The commands that run until they are stopped: {@code serve} and {@code gui}. */
@NullMarked
package org.geocache.cli.serve;

import org.jspecify.annotations.NullMarked;
