package org.geocache.mobile;

import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.geocache.soap.Call;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.GeoCacheFault;

/** The real link to a server. */
final class SoapLink implements Server {
  private final GeoCacheClient client;

  SoapLink(GeoCacheClient client) {
    this.client = client;
  }

  @Override
  public Reply answer(Request request, Meter meter) {
    Call call = new Call();
    try {
      return Wire.reply(client.with(call).call(Wire.write(request)), request.query());
    } catch (GeoCacheFault fault) {
      throw translated(fault);
    } finally {
      meter.sent += call.bytesSent();
      meter.received += call.bytesReceived();
    }
  }

  /** A server that is away or busy is no error for a cache; all else is the caller's to hear. */
  static RuntimeException translated(GeoCacheFault fault) {
    String message = fault.getMessage();
    return switch (fault.kind()) {
      case UNREACHABLE, BUSY -> new Unreachable(message, fault);
      case UNKNOWN_LAYER -> new GeoCacheException(Kind.UNKNOWN_LAYER, message, fault);
      case FORBIDDEN, UNAUTHORIZED -> new GeoCacheException(Kind.FORBIDDEN, message, fault);
      case LIMIT -> new GeoCacheException(Kind.LIMIT, message, fault);
      case CANCELLED -> new GeoCacheException(Kind.CANCELLED, message, fault);
      case INPUT, QUERY, EXPIRED -> new GeoCacheException(Kind.INPUT, message, fault);
      case STORAGE, INTERNAL -> new GeoCacheException(Kind.STORAGE, message, fault);
    };
  }
}
