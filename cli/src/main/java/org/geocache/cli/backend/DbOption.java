package org.geocache.cli.backend;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --db}, for a command that works only on a warehouse of this machine. */
public final class DbOption {
  @Option(
      names = "--db",
      paramLabel = "DIR",
      order = 900,
      description = "The warehouse's folder. Default: ./geocache-data.")
  private @Nullable Path folder;

  public Path folder() {
    return folder == null ? Path.of("geocache-data") : folder;
  }

  public boolean given() {
    return folder != null;
  }
}
