package org.geocache.mobile.simulator;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.geocache.mobile.model.ClientCache;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.Outcome;
import org.geocache.mobile.model.Server;

/**
 * One simulated client on a link of its own, and the sums that its metrics come from.
 *
 * <p>The response time is the proactive paper's Equation 1: the mean, over the bytes of a query's
 * results, of how long each waited. A saved byte waits for nothing, a cached one that the server
 * has to confirm for the request, and a downloaded one also for the results before it. The index
 * follows the results, so it shows only in the time to the last byte.
 */
final class ClientMetrics {
  private final ClientCache engine;
  private final double kilobits;
  private final double latency;
  private Set<LayerFeature> downloaded = Set.of();
  private long resent;

  long queries;
  long queriesWithResults;
  long hits;
  long fullHits;
  long resultBytes;
  long savedBytes;
  long cachedBytes;
  long sent;
  long received;
  double responseSeconds;

  /** Builds an engine on a link to a server, where each trip costs {@code latency} seconds more. */
  ClientMetrics(
      Server server, double kilobits, double latency, Function<Server, ClientCache> maker) {
    this.kilobits = kilobits;
    this.latency = latency;
    Server link = new ModelledLink(server);
    engine = maker.apply((request, meter) -> noted(link.answer(request, meter)));
  }

  /** Looks at a reply before the engine stores it. */
  private Server.Reply noted(Server.Reply reply) {
    downloaded = new HashSet<>();
    reply.deliveries().forEach(delivery -> downloaded.addAll(delivery.features()));
    resent = bytes(downloaded.stream().filter(engine::holds).toList());
    return reply;
  }

  void ask(LayerQuery query) {
    downloaded = Set.of();
    resent = 0;
    Outcome answer = engine.ask(query, early -> {});
    long all = bytes(answer.features());
    long saved = bytes(answer.fromCache());
    long fetched = bytes(answer.features().stream().filter(downloaded::contains).toList());
    queries++;
    fullHits += answer.bytesSent() == 0 ? 1 : 0;
    hits += answer.bytesSent() == 0 || saved > 0 ? 1 : 0;
    resultBytes += all;
    savedBytes += saved;
    cachedBytes += Math.max(saved, Math.min(all, all - fetched + resent));
    sent += answer.bytesSent();
    received += answer.bytesReceived();
    if (all > 0) {
      queriesWithResults++;
      double waited = (double) (all - saved) * answer.bytesSent() + fetched * (fetched / 2.0);
      responseSeconds +=
          ModelledLink.seconds(waited / all, kilobits) + latency * (all - saved) / all;
    }
  }

  double responseMillis() {
    return 1000 * responseSeconds / Math.max(1, queriesWithResults);
  }

  double lastByteMillis() {
    double seconds = ModelledLink.seconds((double) sent + received, kilobits);
    return 1000 * (seconds + latency * (queries - fullHits)) / queries;
  }

  static double percent(long part, long whole) {
    return whole == 0 ? 0 : 100.0 * part / whole;
  }

  private static long bytes(List<LayerFeature> features) {
    return features.stream().mapToLong(LayerFeature::bytes).sum();
  }
}
