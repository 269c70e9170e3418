package org.geocache.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "gateway", description = "Run a caching gateway for mobile clients.")
final class GatewayCommand extends Subcommand {
  @Mixin BackendOptions where;

  @Override
  int run() {
    throw wrongUsage("gateway is not built yet");
  }
}
