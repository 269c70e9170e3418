package org.geocache.mobile.link;

import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Server;
import org.geocache.soap.Call;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.GeoCacheFault;

/** The real link to a server. */
public final class SoapLink implements Server {
  private final GeoCacheClient client;

  public SoapLink(GeoCacheClient client) {
    this.client = client;
  }

  @Override
  public String toString() {
    return client.address().toString();
  }

  @Override
  public Reply answer(Request request, LinkMeter meter) {
    Call call = new Call();
    try {
      return MessageCodec.reply(
          client.with(call).call(MessageCodec.write(request)), request.query());
    } catch (GeoCacheFault fault) {
      throw translated(fault);
    } finally {
      meter.sent += call.bytesSent();
      meter.received += call.bytesReceived();
    }
  }

  /** A server that is away or busy is no error for a cache; all else is the caller's to hear. */
  public static RuntimeException translated(GeoCacheFault fault) {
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
