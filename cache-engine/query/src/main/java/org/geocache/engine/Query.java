package org.geocache.engine;

import java.util.Map;
import org.geocache.Cancellation;

/**
 * A query, and how to run it.
 *
 * @param variables values for external variables, by name: a String, Long, BigDecimal, Double or
 *     Boolean. A String is cast to the type that the query declares for the variable, if any.
 * @param offset how many items to leave out at the start
 * @param limit how many items to write at most
 */
public record Query(
    String text,
    Map<String, Object> variables,
    Mode mode,
    long offset,
    long limit,
    Cancellation cancellation) {
  /** Which parts of the engine take part. The answer is the same in all three. */
  public enum Mode {
    CACHED,
    /** Planned and index-driven, but the cache is neither read nor filled. */
    NO_CACHE,
    /** eXist alone. */
    PLAIN
  }

  public static Query of(String text, Mode mode) {
    return of(text, Map.of(), mode);
  }

  public static Query of(String text, Map<String, Object> variables, Mode mode) {
    return new Query(text, variables, mode, 0, Long.MAX_VALUE, new Cancellation());
  }
}
