package org.geocache.server.limit;

import java.time.Duration;

/**
 * What one request may take, and how many the server takes on.
 *
 * @param time the longest that a query runs
 * @param answerBytes the largest answer to a query
 * @param requestBytes the largest request, its MTOM attachments aside
 * @param uploadBytes the largest load, which needs the token
 * @param workers the queries that run at once
 * @param queue the queries that wait for a worker; one more is refused at once
 */
public record Limits(
    Duration time, long answerBytes, long requestBytes, long uploadBytes, int workers, int queue) {
  private static final int MAX_THREADS = 10_000;

  public Limits {
    if (time.toMillis() < 1 || answerBytes < 1 || requestBytes < 1 || uploadBytes < 1) {
      throw new IllegalArgumentException("time and size limits must be positive");
    }
    if (workers < 1 || workers > MAX_THREADS || queue < 0 || queue > MAX_THREADS) {
      throw new IllegalArgumentException(
          "workers must lie between 1 and " + MAX_THREADS + ", and the queue between 0 and that");
    }
  }

  /** There are more workers than cores, so that a few slow queries do not hold up quick ones. */
  public static Limits standard() {
    int workers = Math.max(8, 2 * Runtime.getRuntime().availableProcessors());
    return new Limits(Duration.ofSeconds(30), 256L << 20, 8L << 20, 4L << 30, workers, 64);
  }

  public Limits withTime(Duration value) {
    return new Limits(value, answerBytes, requestBytes, uploadBytes, workers, queue);
  }

  public Limits withSizes(long answer, long request, long upload) {
    return new Limits(time, answer, request, upload, workers, queue);
  }

  public Limits withCapacity(int running, int waiting) {
    return new Limits(time, answerBytes, requestBytes, uploadBytes, running, waiting);
  }

  public static String describe(long bytes) {
    if (bytes % (1 << 20) == 0) {
      return (bytes >> 20) + " MiB";
    }
    return bytes % 1024 == 0 ? (bytes >> 10) + " KiB" : bytes + " bytes";
  }
}
