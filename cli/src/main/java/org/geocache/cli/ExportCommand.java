package org.geocache.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "export", description = "Write a layer as GML, GeoJSON or CSV.")
final class ExportCommand extends Subcommand {
  @Mixin BackendOptions where;

  @Override
  int run() {
    throw wrongUsage("export is not built yet");
  }
}
