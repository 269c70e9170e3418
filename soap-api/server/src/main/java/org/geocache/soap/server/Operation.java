package org.geocache.soap.server;

import java.io.IOException;
import org.geocache.Cancellation;
import org.geocache.soap.Message;

/** The work behind one operation of the WSDL whose reply fits in memory. Threads share it. */
interface Operation {
  /**
   * Answers a request with the element {@code NAMEResponse}. A {@link
   * org.geocache.GeoCacheException} becomes the typed fault.
   *
   * @param cancellation fires when time is up, memory is short or the client has left
   */
  Message call(Message request, Cancellation cancellation) throws IOException;
}
