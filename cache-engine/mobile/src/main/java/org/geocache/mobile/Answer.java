package org.geocache.mobile;

import java.util.List;
import org.geocache.mobile.model.Outcome;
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

  final Outcome model;
  private final List<Feature> features;
  private final List<Feature> fromCache;
  private final List<Pair> pairs;

  Answer(Outcome model) {
    this.model = model;
    features = model.features().stream().map(Feature::new).toList();
    fromCache = model.fromCache().stream().map(Feature::new).toList();
    pairs =
        model.pairs().stream()
            .map(pair -> new Pair(new Feature(pair.first()), new Feature(pair.second())))
            .toList();
  }

  /** The results; for a join, each feature that is in a pair, once. */
  public List<Feature> features() {
    return features;
  }

  /** A join's results, by the keys of the first and the second feature; otherwise empty. */
  public List<Pair> pairs() {
    return pairs;
  }

  /** Those of {@link #features} that the cache gave without waiting for the link. */
  public List<Feature> fromCache() {
    return fromCache;
  }

  /** How many features a gateway took from the cluster's clients, and not from the server. */
  public int fromCluster() {
    return model.fromCluster();
  }

  public Status status() {
    return Status.valueOf(model.status().name());
  }

  /** Why the server or the gateway was not reached, if one was not; otherwise null. */
  public @Nullable String linkFailure() {
    return model.linkFailure();
  }

  /** Whether the server had a new version of a layer, which voids results delivered early. */
  public boolean layerChanged() {
    return model.layerChanged();
  }

  /** The bytes of the messages sent, as they travelled, without HTTP and TCP headers. */
  public long bytesSent() {
    return model.bytesSent();
  }

  /** The bytes of the messages received, counted like {@link #bytesSent}. */
  public long bytesReceived() {
    return model.bytesReceived();
  }

  @Override
  public String toString() {
    return model.toString();
  }
}
