package org.geocache.soap.server;

import jakarta.servlet.Servlet;
import java.io.IOException;
import java.net.BindException;
import java.net.URI;
import java.net.URISyntaxException;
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

/** Embedded Jetty, with one servlet on one port. */
final class Listener {
  /** Threads for the requests that need no worker, and for replies on their way out. */
  private static final int SPARE_THREADS = 128;

  private static final int SPARE_CONNECTIONS = 2048;
  private static final long IDLE_MILLIS = 60_000;
  private static final long STOP_MILLIS = 5000;

  private final Server jetty;
  private final ServerConnector connector;
  private final ServerBuilder settings;

  Listener(ServerBuilder settings, Servlet servlet) {
    this.settings = settings;
    int admitted = settings.limits.workers() + settings.limits.queue();
    QueuedThreadPool threads =
        new QueuedThreadPool(
            admitted + Dispatcher.BULK_RUNNING + Dispatcher.BULK_WAITING + SPARE_THREADS, 4);
    threads.setName("geocache-http");
    threads.setDaemon(true);
    jetty = new Server(threads);
    connector = new ServerConnector(jetty, 1, 1, protocols());
    connector.setHost(settings.host.getHostAddress());
    connector.setPort(settings.port);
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
    if (settings.tls == null) {
      return new ConnectionFactory[] {new HttpConnectionFactory(http)};
    }
    // There is one certificate, and whether it fits is for the client to say.
    http.addCustomizer(new SecureRequestCustomizer(false));
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setSslContext(settings.tls);
    tls.setIncludeProtocols("TLSv1.3", "TLSv1.2");
    return new ConnectionFactory[] {
      new SslConnectionFactory(tls, "http/1.1"), new HttpConnectionFactory(http),
    };
  }

  /** Returns the address of the SOAP service. */
  URI start() throws IOException {
    try {
      jetty.start();
    } catch (Exception e) {
      stop();
      if (e.getCause() instanceof BindException refused) {
        throw new GeoCacheException(
            GeoCacheException.Kind.INPUT,
            "cannot listen on port "
                + settings.port
                + " of "
                + connector.getHost()
                + ": "
                + refused.getMessage(),
            e);
      }
      throw new IOException("the server did not start: " + e.getMessage(), e);
    }
    String scheme = settings.tls == null ? "http" : "https";
    String host = settings.host.isAnyLocalAddress() ? "localhost" : connector.getHost();
    try {
      return new URI(scheme, null, host, connector.getLocalPort(), FrontDoor.SERVICE, null, null);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Gives requests a few seconds to end; false if some did not. */
  boolean stop() {
    try {
      jetty.stop();
      return true;
    } catch (Exception e) {
      return false;
    }
  }
}
