package org.geocache.mobile;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of a query, with where it came from and what it cost. */
public final class Answer {
  /** How far an answer can be trusted. */
  public enum Status {
    /** Exactly the server's answer, for a version that was current within the time to live. */
    COMPLETE,
    /** The server was not reached. Results may be missing, and nearer neighbours may exist. */
    PARTIAL,
    /** Partial, and older than the time to live. */
    EXPIRED
  }

  /** A result of a join: a feature of the window, and a partner. */
  public record Pair(Feature first, Feature second) {}

  private final Matches all;
  private final Matches cached;
  private final Status status;
  private final boolean layerChanged;
  private final int fromCluster;
  private final long bytesSent;
  private final long bytesReceived;
  private final @Nullable String failure;

  Answer(Matches all, Matches cached, Status status, boolean layerChanged, Meter meter) {
    this.all = all;
    this.cached = cached;
    this.status = status;
    this.layerChanged = layerChanged;
    this.fromCluster = meter.fromCluster;
    this.bytesSent = meter.sent;
    this.bytesReceived = meter.received;
    this.failure = meter.failure;
  }

  /** An answer that needed nobody. */
  static Answer local(Matches matches, Status status, Meter meter) {
    return new Answer(matches, matches, status, false, meter);
  }

  static Answer offline(Matches matches, Status status, Meter meter, Server.Unreachable cause) {
    meter.failure = cause.getMessage();
    return local(matches, status, meter);
  }

  /** The results; for a join, each feature that is in a pair, once. */
  public List<Feature> features() {
    return all.features();
  }

  /** A join's results, by the keys of the first and the second feature; otherwise empty. */
  public List<Pair> pairs() {
    return all.pairs();
  }

  /** Those of {@link #features} that the cache gave without waiting for the link. */
  public List<Feature> fromCache() {
    return cached.features();
  }

  /** How many features a gateway took from the cluster's clients, and not from the server. */
  public int fromCluster() {
    return fromCluster;
  }

  public Status status() {
    return status;
  }

  /** Why the server or the gateway was not reached, if one was not; otherwise null. */
  public @Nullable String linkFailure() {
    return failure;
  }

  /** Whether the server had a new version of a layer, which voids results delivered early. */
  public boolean layerChanged() {
    return layerChanged;
  }

  /** The bytes of the messages sent, as they travelled, without HTTP and TCP headers. */
  public long bytesSent() {
    return bytesSent;
  }

  /** The bytes of the messages received, counted like {@link #bytesSent}. */
  public long bytesReceived() {
    return bytesReceived;
  }

  @Override
  public String toString() {
    return status + ": " + features().size() + " features, " + fromCache().size() + " cached";
  }
}
