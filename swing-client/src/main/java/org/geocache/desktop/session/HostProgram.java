package org.geocache.desktop.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.geocache.soap.GeoCacheClient;
import org.jspecify.annotations.Nullable;

/** What the program that opens the client gives it. */
public interface HostProgram {
  /** A query to learn from. */
  record Example(String title, String text) {}

  /** The server to start with. */
  GeoCacheClient server();

  /** The warehouse's folder if that server runs in this process; null if it is another's. */
  @Nullable Path warehouse();

  /** A client for an address and a token that the user typed. */
  GeoCacheClient connect(String address, String token) throws IOException;

  /** The file in which the client remembers its layout, its queries and the last server. */
  Path settings();

  /** Queries over the demo town. The first is run when the town has been loaded. */
  List<Example> examples();

  /** Writes the layers of the demo town into {@code folder}, and returns the files. */
  List<Path> writeDemoTown(Path folder) throws IOException;
}
