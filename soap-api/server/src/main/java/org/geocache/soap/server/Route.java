package org.geocache.soap.server;

import java.io.IOException;
import org.geocache.server.limit.Lane;
import org.geocache.soap.Message;

/** How the server treats one operation of the WSDL. */
record Route(Lane lane, boolean needsToken, Handler handler) {
  interface Handler {
    void handle(Message request, SoapCall call, Reply reply) throws IOException;
  }

  static Route reading(Lane lane, Handler handler) {
    return new Route(lane, false, handler);
  }

  static Route changing(Lane lane, Handler handler) {
    return new Route(lane, true, handler);
  }

  static Handler simple(Operation operation) {
    return (request, call, reply) -> reply.add(operation.call(request, call.http.cancellation()));
  }
}
