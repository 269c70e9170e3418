/**
 * The command line, and the only place that wires the modules together.
 *
 * <p>{@link org.geocache.cli.Main} loads just the {@code Subcommand} that was named. A command
 * prints through its {@code Terminal}, reaches a warehouse here or on a server through a {@code
 * Backend}, and fails by throwing: {@code Failures} words the message and chooses the exit code.
 */
@NullMarked
package org.geocache.cli;

import org.jspecify.annotations.NullMarked;
