package org.geocache.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geocache.soap.GeoCacheFault;
import org.jspecify.annotations.Nullable;

/** A query whose every answer is compared with PostGIS's. After one fault it is not sent again. */
final class CheckedQuery {
  final int number;
  final Baseline.Entry postgis;

  private final String workload;
  private final String text;
  private @Nullable String fault;
  private boolean wrong;

  private CheckedQuery(Workload workload, Baseline baseline, int number) {
    this.number = number;
    this.postgis = baseline.entries().get(number - 1);
    this.workload = workload.name();
    this.text = workload.queries().get(number - 1);
  }

  static List<CheckedQuery> all(Workload workload, Baseline baseline) {
    List<CheckedQuery> queries = new ArrayList<>();
    for (int n = 1; n <= workload.queries().size(); n++) {
      queries.add(new CheckedQuery(workload, baseline, n));
    }
    return queries;
  }

  /** Sends the query, and adds its time to {@code timings} if the answer is right. */
  void ask(Server server, Timings timings) throws IOException {
    if (fault != null) {
      return;
    }
    try {
      Server.Reply reply = server.ask(text);
      AnswerDigest answer = AnswerDigest.ofItems(reply.answer());
      wrong = !answer.equals(postgis.answer());
      if (wrong) {
        fault = "the answers differ; GeoCache has " + answer + ", PostGIS " + postgis.answer();
      } else {
        timings.add(reply.millis());
      }
      System.err.println("  " + this + ": " + (wrong ? fault : Timings.format(reply.millis())));
    } catch (GeoCacheFault failure) {
      fault = failure.getMessage();
      System.err.println("  " + this + ": " + fault);
    }
  }

  boolean failed() {
    return fault != null;
  }

  /** Says under the table what went wrong, if anything did. */
  void noteFault(Table table) {
    if (fault != null) {
      table.note(this + ": " + fault + ".");
    }
    if (wrong) {
      table.markWrongAnswer();
    }
  }

  @Override
  public String toString() {
    return workload + ", query " + number;
  }
}
