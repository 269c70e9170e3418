package org.geocache.mobile.model;

import java.util.function.Consumer;

/** A caching model on a client. One thread asks at a time. */
public interface ClientCache {
  /** Answers a query, first giving {@code early} what is cached if the link is needed too. */
  Outcome ask(LayerQuery query, Consumer<Outcome> early);

  /** Whether a feature is cached, whether or not any query could prove it a result. */
  boolean holds(LayerFeature feature);

  /** The bytes in use, which are at most the capacity between queries. */
  long bytes();
}
