package org.geocache.mobile;

import java.util.function.Consumer;

/** A caching model on a client. One thread asks at a time. */
interface Engine {
  /** Answers a query, first giving {@code early} what is cached if the link is needed too. */
  Answer ask(Query query, Consumer<Answer> early);

  /** Whether a feature is cached, whether or not any query could prove it a result. */
  boolean holds(Feature feature);

  /** The bytes in use, which are at most the capacity between queries. */
  long bytes();
}
