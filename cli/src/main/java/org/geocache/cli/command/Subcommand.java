package org.geocache.cli.command;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command that does something. One that only groups others need not extend this. */
public abstract class Subcommand {
  @Spec public CommandSpec spec;

  /** Does the work, and returns the exit code. What it throws is worded by {@link Failures}. */
  public abstract int run() throws Exception;

  public final Terminal terminal() {
    return Program.of(spec).terminal();
  }

  final boolean verbose() {
    return Program.of(spec).verbose();
  }

  /** A failure to throw, which exits with 2 and points to {@code --help}. */
  public final ParameterException wrongUsage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  /** Prints a failure after which the command goes on. */
  public final void report(Throwable failure) {
    Failures.print(failure, terminal(), verbose());
  }
}
