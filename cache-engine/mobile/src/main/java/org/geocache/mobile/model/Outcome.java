package org.geocache.mobile.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a query, with where it came from and what it cost. An app sees it as an {@code
 * Answer}.
 */
public final class Outcome {
  /** How far an answer can be trusted. */
  public enum Status {
    COMPLETE,
    PARTIAL,
    EXPIRED
  }

  /** A result of a join: a feature of the window, and a partner. */
  public record Pair(LayerFeature first, LayerFeature second) {}

  private final Matches all;
  private final Matches cached;
  private final Status status;
  private final boolean layerChanged;
  private final int fromCluster;
  private final long bytesSent;
  private final long bytesReceived;
  private final @Nullable String failure;

  public Outcome(
      Matches all, Matches cached, Status status, boolean layerChanged, LinkMeter meter) {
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
  public static Outcome local(Matches matches, Status status, LinkMeter meter) {
    return new Outcome(matches, matches, status, false, meter);
  }

  public static Outcome offline(
      Matches matches, Status status, LinkMeter meter, Server.Unreachable cause) {
    meter.failure = cause.getMessage();
    return local(matches, status, meter);
  }

  public List<LayerFeature> features() {
    return all.features();
  }

  public List<Pair> pairs() {
    return all.pairs();
  }

  public List<LayerFeature> fromCache() {
    return cached.features();
  }

  public int fromCluster() {
    return fromCluster;
  }

  public Status status() {
    return status;
  }

  public @Nullable String linkFailure() {
    return failure;
  }

  public boolean layerChanged() {
    return layerChanged;
  }

  public long bytesSent() {
    return bytesSent;
  }

  public long bytesReceived() {
    return bytesReceived;
  }

  @Override
  public String toString() {
    return status + ": " + features().size() + " features, " + fromCache().size() + " cached";
  }
}
