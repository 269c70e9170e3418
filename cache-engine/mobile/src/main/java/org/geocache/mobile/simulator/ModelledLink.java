package org.geocache.mobile.simulator;

import org.geocache.mobile.model.IndexEntry;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Server;

/**
 * A link whose cost is computed. As in the papers, a message has its contents' size and no headers:
 * four bytes for a key, a ref or a coordinate.
 */
final class ModelledLink implements Server {
  private static final int WORD = 4;

  /** A query's type, layer and version. */
  private static final int HEAD = 3 * WORD;

  private final Server far;

  ModelledLink(Server far) {
    this.far = far;
  }

  @Override
  public Reply answer(Request request, LinkMeter meter) {
    Reply reply = far.answer(request, meter);
    meter.sent += bytes(request);
    meter.received += bytes(reply);
    return reply;
  }

  /** The seconds that bytes take at so many kilobits a second. */
  static double seconds(double bytes, double kilobits) {
    return bytes * 8 / (kilobits * 1000);
  }

  static long bytes(Request request) {
    long boxWords = 2L * request.query().position().dimensions();
    long words = boxWords;
    for (Holding holding : request.holdings()) {
      words += holding.refs().size();
    }
    if (request instanceof Resume resume) {
      words += 1 + resume.queue().size();
    } else if (request instanceof Fetch fetch) {
      words += boxWords * (fetch.known().size() + fetch.pieces().size());
    }
    return HEAD + WORD * words;
  }

  static long bytes(Reply reply) {
    long bytes = HEAD;
    long sent = 0;
    for (Delivery delivery : reply.deliveries()) {
      sent += delivery.features().size();
      for (LayerFeature feature : delivery.features()) {
        bytes += feature.bytes();
      }
      for (Split split : delivery.splits()) {
        bytes += WORD + (long) IndexEntry.BYTES * split.children().size();
      }
      bytes += (long) WORD * delivery.refused().size();
    }
    // A feature's bytes include its key.
    return bytes + WORD * Math.max(0, reply.keys().size() - sent);
  }
}
