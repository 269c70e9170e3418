package org.geocache.cli.command;

import picocli.CommandLine.Model.CommandSpec;

/** What all commands share: the streams, and the options that any of them takes. */
public interface Program {
  /** The program that a command is part of. */
  static Program of(CommandSpec command) {
    return (Program) command.root().userObject();
  }

  Terminal terminal();

  boolean verbose();
}
