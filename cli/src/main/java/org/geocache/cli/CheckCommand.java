package org.geocache.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Verify a warehouse.")
final class CheckCommand extends Subcommand {
  @Mixin DbOption where;

  @Override
  int run() {
    throw wrongUsage("check is not built yet");
  }
}
