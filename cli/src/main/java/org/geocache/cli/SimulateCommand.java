package org.geocache.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "simulate", description = "Simulate the mobile caches.")
final class SimulateCommand extends Subcommand {
  @Mixin DbOption where;

  @Override
  int run() {
    throw wrongUsage("simulate is not built yet");
  }
}
