package org.geocache.server.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.geocache.server.limit.RequestFailure;

/** A protocol that the server speaks, at paths of its own. */
public interface Front {
  boolean serves(String path);

  /** Whether a request may see data, as opposed to a description of the service. */
  boolean reads(HttpServletRequest request);

  /** Answers a request that was admitted. */
  void handle(HttpExchange exchange) throws IOException;

  /** Answers a request that was not admitted, or for which {@link #handle} threw. */
  void refuse(HttpExchange exchange, RequestFailure reason) throws IOException;

  /** One line that says how the server is called. */
  String usage();
}
