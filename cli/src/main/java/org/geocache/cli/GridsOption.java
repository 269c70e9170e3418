package org.geocache.cli;

import java.nio.file.Path;
import java.util.Set;
import org.geocache.cli.command.Terminal;
import org.geocache.crs.Crs;
import org.geocache.crs.datum.Grids;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** {@code --grids}, which holds for every transformation in the process. */
final class GridsOption {
  static final String NAME = "--grids";

  private static final Set<String> COMMANDS =
      Set.of("load", "query", "replay", "export", "serve", "gui", "nearby");

  private GridsOption() {}

  /** Adds it to a command that may transform. */
  static void addTo(CommandLine command) {
    if (COMMANDS.contains(command.getCommandName())) {
      command
          .getCommandSpec()
          .addOption(
              OptionSpec.builder(NAME)
                  .paramLabel("DIR")
                  .type(Path.class)
                  .order(900)
                  .description(
                      "A folder of NTv2 grids (.gsb) for changes of datum; by default "
                          + Crs.GRIDS_VARIABLE
                          + ".")
                  .build());
    }
  }

  /** Makes the folder the process's, and reads it now, so that a fault in it stops no work. */
  static void apply(ParseResult parsed, Terminal terminal) {
    String command = parsed.commandSpec().name();
    Path given = parsed.matchedOptionValue(NAME, null);
    if (parsed.hasMatchedOption("--server") && !command.equals("nearby")) {
      if (given != null) {
        throw new ParameterException(
            parsed.commandSpec().commandLine(),
            "a server transforms with its own grids; give --grids to 'serve'");
      }
      return;
    }
    if (given != null) {
      System.setProperty(Crs.GRIDS_PROPERTY, given.toString());
    }
    Path folder = COMMANDS.contains(command) ? Crs.processGridFolder() : null;
    if (folder != null) {
      Grids.in(folder).unused().forEach(terminal::warn);
    }
  }
}
