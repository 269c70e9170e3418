package org.geocache.server;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.function.Consumer;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.geocache.GeoCacheException;
import org.geocache.engine.QueryEngine;
import org.geocache.server.limit.Limits;
import org.geocache.warehouse.store.Warehouse;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link GeoCacheServer}. */
public final class ServerBuilder {
  final Warehouse warehouse;
  final QueryEngine engine;
  InetAddress host = InetAddress.getLoopbackAddress();
  int port;
  Limits limits = Limits.standard();
  Path tokenFile;
  boolean readingNeedsToken;
  @Nullable SSLContext tls;
  Consumer<String> log = line -> {};

  ServerBuilder(Warehouse warehouse, QueryEngine engine) {
    this.warehouse = warehouse;
    this.engine = engine;
    tokenFile = GeoCacheServer.tokenFile(warehouse.directory());
  }

  /** The address to listen on; by default loopback. On any other, reading needs the token too. */
  public ServerBuilder host(InetAddress value) {
    host = value;
    return this;
  }

  /** By default 0, which takes any free port. */
  public ServerBuilder port(int value) {
    port = value;
    return this;
  }

  public ServerBuilder limits(Limits value) {
    limits = value;
    return this;
  }

  /** Where the token is kept; it is made if it is not there. */
  public ServerBuilder tokenFile(Path value) {
    tokenFile = value;
    return this;
  }

  /** Makes reading need the token on loopback too, as behind a proxy or on a shared machine. */
  public ServerBuilder readingNeedsToken(boolean value) {
    readingNeedsToken = value;
    return this;
  }

  /** Serves HTTPS alone, with the key and certificates in a PKCS #12 file. */
  public ServerBuilder tls(Path keyStore, char[] password) throws IOException {
    try (InputStream in = Files.newInputStream(keyStore)) {
      tls = context(in, password, keyStore);
      return this;
    }
  }

  private static SSLContext context(InputStream in, char[] password, Path file) {
    try {
      KeyStore keys = KeyStore.getInstance("PKCS12");
      keys.load(in, password);
      boolean hasKey = false;
      for (String alias : Collections.list(keys.aliases())) {
        hasKey |= keys.isKeyEntry(alias);
      }
      if (!hasKey) {
        throw new GeoCacheException(GeoCacheException.Kind.INPUT, file + " holds no private key");
      }
      KeyManagerFactory managers =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      managers.init(keys, password);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(managers.getKeyManagers(), null, null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, file + " is no PKCS #12 file, or its password is wrong", e);
    }
  }

  /** Takes a line for each request, and the trace of each internal error, on one thread. */
  public ServerBuilder log(Consumer<String> value) {
    log = value;
    return this;
  }

  /** Returns when the server listens. */
  public GeoCacheServer start() throws IOException {
    return new GeoCacheServer(this);
  }
}
