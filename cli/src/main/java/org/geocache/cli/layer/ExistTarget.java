package org.geocache.cli.layer;

import java.io.IOException;
import java.util.Set;
import org.geocache.cli.backend.BackendOptions;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.cli.command.Subcommand;
import org.geocache.etl.exist.ExistAddress;
import org.geocache.etl.exist.ExistCollection;
import org.geocache.warehouse.Snapshot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code export --to}, which stores a layer in an eXist server instead of writing a file. */
final class ExistTarget {
  @Option(
      names = "--to",
      paramLabel = "URL",
      description = "Store the layer, as it is, in this collection of an eXist server.")
  private @Nullable String url;

  @Option(names = "--replace", description = "With --to, overwrite a document of that name.")
  private boolean replace;

  boolean given() {
    return url != null || replace;
  }

  void store(String layer, BackendOptions where, Subcommand command) throws IOException {
    if (url == null) {
      throw command.wrongUsage("--replace goes with --to");
    }
    for (var option : command.spec.commandLine().getParseResult().matchedOptions()) {
      if (!Set.of("--to", "--replace", "--db", "--exist", "--verbose")
          .contains(option.longestName())) {
        throw command.wrongUsage(
            "--to stores a local layer as it is, and takes no " + option.longestName());
      }
    }
    ExistCollection collection = new ExistCollection(ExistAddress.parse(url), System.getenv());
    try (LocalBackend local = where.openLocal(new CacheOptions());
        Snapshot snapshot = local.warehouse().snapshot()) {
      String document = collection.put(snapshot.layer(layer), replace);
      command.terminal().err().println("Stored " + layer + " as " + document);
    }
  }
}
