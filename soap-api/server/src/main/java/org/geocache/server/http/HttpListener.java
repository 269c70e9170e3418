package org.geocache.server.http;

import jakarta.servlet.Servlet;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.ee11.servlet.ServletHolder;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.geocache.GeoCacheException;
import org.jspecify.annotations.Nullable;

/** Embedded Jetty, with one servlet on one port. */
public final class HttpListener {
  /** Threads for the requests that need no worker, and for replies on their way out. */
  private static final int SPARE_THREADS = 128;

  private static final int SPARE_CONNECTIONS = 2048;
  private static final long IDLE_MILLIS = 60_000;
  private static final long STOP_MILLIS = 5000;

  private final Server jetty;
  private final ServerConnector connector;
  private final InetSocketAddress address;
  private final @Nullable SSLContext keys;

  /**
   * Prepares to listen.
   *
   * @param keys for HTTPS; null for plain HTTP
   * @param admitted the most requests that run or wait at once
   */
  public HttpListener(
      InetSocketAddress address, @Nullable SSLContext keys, int admitted, Servlet servlet) {
    this.address = address;
    this.keys = keys;
    QueuedThreadPool threads = new QueuedThreadPool(admitted + SPARE_THREADS, 4);
    threads.setName("geocache-http");
    threads.setDaemon(true);
    jetty = new Server(threads);
    connector = new ServerConnector(jetty, 1, 1, protocols());
    connector.setHost(address.getAddress().getHostAddress());
    connector.setPort(address.getPort());
    connector.setAcceptQueueSize(1024);
    connector.setIdleTimeout(IDLE_MILLIS);
    connector.setShutdownIdleTimeout(100);
    jetty.addConnector(connector);
    jetty.addBean(new NetworkConnectionLimit(admitted + SPARE_CONNECTIONS, jetty));
    ServletContextHandler context = new ServletContextHandler();
    context.addServlet(new ServletHolder(servlet), "/*");
    // Jetty's own error page names classes.
    Request.Handler plainError =
        (request, response, callback) -> {
          response.getHeaders().put("Content-Type", "text/plain");
          Content.Sink.write(response, true, "HTTP " + response.getStatus() + "\n", callback);
          return true;
        };
    context.setErrorHandler(plainError);
    jetty.setErrorHandler(plainError);
    jetty.setHandler(new GracefulHandler(context));
    jetty.setStopTimeout(STOP_MILLIS);
  }

  private ConnectionFactory[] protocols() {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    if (keys == null) {
      return new ConnectionFactory[] {new HttpConnectionFactory(http)};
    }
    // There is one certificate, and whether it fits is for the client to say.
    http.addCustomizer(new SecureRequestCustomizer(false));
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setSslContext(keys);
    tls.setIncludeProtocols("TLSv1.3", "TLSv1.2");
    return new ConnectionFactory[] {
      new SslConnectionFactory(tls, "http/1.1"), new HttpConnectionFactory(http),
    };
  }

  /** Starts to listen, and returns the URI of a path. */
  public URI start(String path) throws IOException {
    try {
      jetty.start();
    } catch (Exception e) {
      stop();
      if (e.getCause() instanceof BindException refused) {
        throw new GeoCacheException(
            GeoCacheException.Kind.INPUT,
            "cannot listen on port "
                + address.getPort()
                + " of "
                + connector.getHost()
                + ": "
                + refused.getMessage(),
            e);
      }
      throw new IOException("the server did not start: " + e.getMessage(), e);
    }
    String scheme = keys == null ? "http" : "https";
    String host = address.getAddress().isAnyLocalAddress() ? "localhost" : connector.getHost();
    try {
      return new URI(scheme, null, host, connector.getLocalPort(), path, null, null);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Gives requests a few seconds to end; false if some did not. */
  public boolean stop() {
    try {
      jetty.stop();
      return true;
    } catch (Exception e) {
      return false;
    }
  }
}
