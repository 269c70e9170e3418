/**
 * What every command is made of. A {@link org.geocache.cli.command.Subcommand} prints through its
 * terminal and fails by throwing: {@link org.geocache.cli.command.Failures} words the message and
 * chooses the exit code.
 */
@NullMarked
package org.geocache.cli.command;

import org.jspecify.annotations.NullMarked;
