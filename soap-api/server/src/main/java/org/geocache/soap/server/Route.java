package org.geocache.soap.server;

import java.io.IOException;
import org.geocache.soap.Message;

/** How the server treats one operation of the WSDL. */
record Route(Lane lane, boolean needsToken, Handler handler) {
  /** Operations queue apart, so that a load never waits for queries, nor a ping for either. */
  enum Lane {
    /** It only reports what is in memory. */
    INSTANT,
    /** It waits for a worker, and has the time and size limits. */
    QUERY,
    /** It moves a whole layer, however long that takes; two run at once. */
    BULK
  }

  interface Handler {
    void handle(Message request, Visit visit, Reply reply) throws IOException;
  }

  static Route reading(Lane lane, Handler handler) {
    return new Route(lane, false, handler);
  }

  static Route changing(Lane lane, Handler handler) {
    return new Route(lane, true, handler);
  }

  static Handler simple(Operation operation) {
    return (request, visit, reply) -> reply.add(operation.call(request, visit.cancellation));
  }
}
