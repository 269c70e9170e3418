package org.geocache.cli.backend;

import java.nio.file.Path;
import org.geocache.etl.exist.ExistAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * {@code --db} and {@code --exist}, for a command that works only on a warehouse of this machine.
 */
public final class DbOption {
  @Option(
      names = "--db",
      paramLabel = "DIR",
      order = 900,
      description = "The warehouse's folder. Default: ./geocache-data.")
  private @Nullable Path folder;

  @Option(
      names = "--exist",
      paramLabel = "URL",
      order = 900,
      description = "Keep the layers in this collection of an eXist server. It is remembered.")
  private @Nullable String exist;

  /** The collection that was named on this command line. */
  public @Nullable ExistAddress exist() {
    return exist == null ? null : ExistAddress.parse(exist);
  }

  public Path folder() {
    return folder == null ? Path.of("geocache-data") : folder;
  }

  public boolean given() {
    return folder != null;
  }
}
