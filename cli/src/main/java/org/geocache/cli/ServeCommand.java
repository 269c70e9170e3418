package org.geocache.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "serve", description = "Serve the warehouse over SOAP.")
final class ServeCommand extends Subcommand {
  @Mixin DbOption where;

  @Override
  int run() {
    throw wrongUsage("serve is not built yet");
  }
}
