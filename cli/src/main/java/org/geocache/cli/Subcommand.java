package org.geocache.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command that does something. One that only groups others need not extend this. */
abstract class Subcommand {
  @Spec CommandSpec spec;

  /** Does the work, and returns the exit code. What it throws is worded by {@link Failures}. */
  abstract int run() throws Exception;

  final Terminal terminal() {
    return main().terminal();
  }

  final boolean verbose() {
    return main().verbose();
  }

  /** A failure to throw, which exits with 2 and points to {@code --help}. */
  final ParameterException wrongUsage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  /** Prints a failure after which the command goes on. */
  final void report(Throwable failure) {
    Failures.print(failure, terminal(), verbose());
  }

  private Main main() {
    return (Main) spec.root().userObject();
  }
}
