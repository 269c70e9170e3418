package org.geocache.desktop.answer;

import java.util.List;
import org.geocache.desktop.map.Plot;
import org.geocache.soap.Answer;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.Layer;
import org.geocache.soap.QueryReport;
import org.geocache.soap.QueryRequest;
import org.jspecify.annotations.Nullable;

/**
 * A query's answer, ready to be shown.
 *
 * @param plot its shapes; null if it has none
 * @param waitedMillis from sending the query to having read the reply
 */
public record Result(
    QueryRequest request, QueryReport report, Rows rows, @Nullable Plot plot, double waitedMillis) {
  /** The most items that the window fetches. An export has them all. */
  static final int MAX_ITEMS = 100_000;

  /** Runs a query. {@code layers} are the server's as last seen. */
  public static Result fetch(GeoCacheClient client, QueryRequest query, List<Layer> layers) {
    QueryRequest request = query.withPage(0, MAX_ITEMS).withWarnings();
    long start = System.nanoTime();
    Answer answer = client.query(Plot.drawn(request).withExplanation());
    double millis = (System.nanoTime() - start) / 1e6;
    return new Result(
        request,
        answer.report(),
        Rows.of(answer.items()),
        Plot.of(request, answer, layers),
        millis);
  }

  /** Whether the answer may go on past what was fetched. */
  boolean cut() {
    return report.items() >= MAX_ITEMS;
  }
}
