package org.geocache.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "nearby", description = "Ask what is nearby, through a mobile cache.")
final class NearbyCommand extends Subcommand {
  @Mixin BackendOptions where;

  @Override
  int run() {
    throw wrongUsage("nearby is not built yet");
  }
}
