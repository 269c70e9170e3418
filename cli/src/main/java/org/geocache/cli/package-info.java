/**
 * The command line, and the only place that wires the modules together. {@link
 * org.geocache.cli.Main} loads just the command that was named; each family of commands has a
 * package.
 */
@NullMarked
package org.geocache.cli;

import org.jspecify.annotations.NullMarked;
