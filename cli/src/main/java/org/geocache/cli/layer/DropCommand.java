package org.geocache.cli.layer;

import java.io.IOException;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.cli.backend.Backend;
import org.geocache.cli.backend.BackendOptions;
import org.geocache.cli.command.Failures;
import org.geocache.cli.command.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "drop",
    description = "Remove layers from the warehouse.",
    footerHeading = "%nExample:%n",
    footer = "  geocache drop towns")
public final class DropCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "LAYER", description = "A layer's name.")
  private List<String> layers = List.of();

  @Mixin BackendOptions where;

  @Override
  public int run() throws IOException {
    int code = 0;
    try (Backend backend = where.open()) {
      for (String layer : layers) {
        try {
          backend.drop(layer);
          terminal().err().println("Dropped " + layer + ".");
        } catch (GeoCacheException failure) {
          report(failure);
          code = Failures.FAILED;
        }
      }
    }
    return code;
  }
}
