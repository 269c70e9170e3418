package org.geocache.soap;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link GeoCacheClient}. */
public final class ClientBuilder {
  private static final Duration CONNECTING = Duration.ofSeconds(10);

  private final URI address;
  private @Nullable String token;
  private @Nullable SSLContext tls;
  private boolean gzip;
  private Duration timeout = Duration.ofMinutes(10);

  ClientBuilder(String url) {
    address = parse(url.strip());
    // On loopback, compressing takes longer than sending.
    gzip = !List.of("localhost", "127.0.0.1", "[::1]").contains(address.getHost());
  }

  private static URI parse(String url) {
    try {
      URI given = new URI(url.contains("://") ? url : "http://" + url);
      if (given.getHost() == null
          || given.getPort() > 0xFFFF
          || !List.of("http", "https").contains(given.getScheme())) {
        throw new URISyntaxException(url, "no HTTP address");
      }
      String path = given.getPath().replaceAll("/+$", "");
      return new URI(
          given.getScheme(),
          null,
          given.getHost(),
          given.getPort(),
          path.isEmpty() ? "/geocache" : path,
          null,
          null);
    } catch (URISyntaxException e) {
      String message = "\"" + url + "\" is no server address like http://localhost:8080/geocache";
      throw new GeoCacheFault(GeoCacheFault.Kind.INPUT, message, 0, 0, e);
    }
  }

  /** Sends the server's token with every call; null or blank for none. */
  public ClientBuilder token(@Nullable String value) {
    String given = value == null ? "" : value.strip();
    if (!given.chars().allMatch(c -> c > ' ' && c < 0x7F)) {
      throw new GeoCacheFault(GeoCacheFault.Kind.INPUT, "a token is one word of ASCII characters");
    }
    token = given.isEmpty() ? null : given;
    return this;
  }

  /** Trusts the certificates in a PEM file, in place of the JDK's authorities. */
  public ClientBuilder trust(Path certificates) {
    try (InputStream in = Files.newInputStream(certificates)) {
      KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
      trusted.load(null, null);
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        trusted.setCertificateEntry("certificate" + trusted.size(), each);
      }
      if (trusted.size() == 0) {
        throw new CertificateException("the file is empty");
      }
      TrustManagerFactory managers =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      managers.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, managers.getTrustManagers(), null);
      tls = context;
      return this;
    } catch (IOException | GeneralSecurityException e) {
      throw new GeoCacheFault(
          GeoCacheFault.Kind.INPUT, certificates + ": no readable PEM certificate", 0, 0, e);
    }
  }

  /** Whether to ask for compressed replies. By default it does, except on loopback. */
  public ClientBuilder gzip(boolean value) {
    gzip = value;
    return this;
  }

  /** The longest silence of the server, except during a load. By default ten minutes. */
  public ClientBuilder timeout(Duration value) {
    timeout = value;
    return this;
  }

  /** Makes the client. It connects at its first call. */
  public GeoCacheClient build() {
    HttpClient.Builder http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
    http.connectTimeout(timeout.compareTo(CONNECTING) < 0 ? timeout : CONNECTING);
    if (tls != null) {
      http.sslContext(tls);
    }
    return new GeoCacheClient(new Transport(http.build(), address, token, gzip, timeout), null);
  }
}
