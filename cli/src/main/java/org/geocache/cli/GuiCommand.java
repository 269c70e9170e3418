package org.geocache.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "gui", description = "Open the desktop client.")
final class GuiCommand extends Subcommand {
  @Mixin BackendOptions where;

  @Override
  int run() {
    throw wrongUsage("gui is not built yet");
  }
}
