package org.geocache.cli.backend;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geocache.cli.command.Program;
import org.geocache.cli.command.ShellCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code --db}, {@code --server} and {@code --token}: where a command does its work. */
public final class BackendOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Mixin DbOption db;

  @Option(
      names = "--server",
      paramLabel = "URL",
      order = 901,
      converter = Address.class,
      description = "Work through the SOAP server at this address.")
  private @Nullable URI server;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      order = 902,
      description = "The server's token. Default: the variable GEOCACHE_TOKEN.")
  private @Nullable String token;

  public Path folder() {
    return db.folder();
  }

  public @Nullable URI server() {
    return server;
  }

  public @Nullable String token() {
    return token == null ? System.getenv("GEOCACHE_TOKEN") : token;
  }

  /** A command for the user to paste into a shell, which works on the same warehouse. */
  public String commandLine(String... words) {
    List<String> all = new ArrayList<>(List.of(words));
    if (server != null) {
      all.addAll(List.of("--server", server.toString()));
    } else if (db.given()) {
      all.addAll(List.of("--db", db.folder().toString()));
    }
    return ShellCommand.of(all);
  }

  /** Opens a warehouse that exists, or connects to the server. */
  public Backend open() throws IOException {
    return open(new CacheOptions());
  }

  public Backend open(CacheOptions cache) throws IOException {
    if (server == null) {
      return openLocal(cache);
    }
    if (db.exist() != null) {
      throw new ParameterException(
          command.commandLine(),
          "a server has its own warehouse: give --exist to 'geocache serve'");
    }
    if (cache.given()) {
      throw new ParameterException(
          command.commandLine(),
          "a server has its own cache: give --policy and --cache-size to 'geocache serve'");
    }
    return RemoteBackend.connect(server, this);
  }

  /** As {@link #open()}, but makes the warehouse if the folder has none. */
  public Backend openOrCreate() throws IOException {
    return server == null ? openOrCreateLocal(new CacheOptions()) : open();
  }

  public LocalBackend openLocal(CacheOptions cache) throws IOException {
    return LocalBackend.open(db, cache, Program.of(command).terminal());
  }

  public LocalBackend openOrCreateLocal(CacheOptions cache) throws IOException {
    return LocalBackend.openOrCreate(db, cache, Program.of(command).terminal());
  }

  /** Reads an address, whose scheme may be left out. */
  static final class Address implements ITypeConverter<URI> {
    @Override
    public URI convert(String text) {
      try {
        return new URI(text.contains("://") ? text : "http://" + text);
      } catch (URISyntaxException wrong) {
        throw new TypeConversionException(
            "'" + text + "' is not an address such as localhost:8080");
      }
    }
  }
}
