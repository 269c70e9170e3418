package org.geocache.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "load", description = "Load files or database tables as layers.")
final class LoadCommand extends Subcommand {
  @Mixin BackendOptions where;

  @Override
  int run() {
    throw wrongUsage("load is not built yet");
  }
}
