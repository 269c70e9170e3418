package org.geocache.cli;

import java.net.URI;
import org.geocache.GeoCacheException;

/** Does a command's work through a SOAP server. */
final class RemoteBackend {
  private RemoteBackend() {}

  static Backend connect(URI server, BackendOptions options) {
    throw new GeoCacheException(GeoCacheException.Kind.INPUT, "--server is not built yet");
  }
}
