package org.geocache.cli;

import java.io.IOException;
import org.geocache.cli.command.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footerHeading = "%nExample:%n",
    footer = "  source <(geocache completion)")
final class CompletionCommand extends Subcommand {
  @Override
  public int run() throws IOException {
    terminal().println(AutoComplete.bash("geocache", spec.root().commandLine()));
    return 0;
  }
}
