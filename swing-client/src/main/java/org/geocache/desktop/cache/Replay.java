package org.geocache.desktop.cache;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.soap.QueryReport;
import org.jspecify.annotations.Nullable;

/** A workload, and how far it has been run. */
public final class Replay {
  /**
   * A query of the workload.
   *
   * @param number from 1
   * @param report null until it has run; a failed query has the match {@code error}
   */
  record Step(int number, String text, @Nullable QueryReport report) {
    String match() {
      return report == null ? "" : report.match();
    }

    boolean hit() {
      return match().equals("exact") || match().equals("containing");
    }
  }

  final String name;
  private final List<Step> steps = new ArrayList<>();
  private int done;

  public Replay(String name, List<String> queries) {
    this.name = name;
    queries.forEach(text -> steps.add(new Step(steps.size() + 1, text, null)));
  }

  List<Step> steps() {
    return Collections.unmodifiableList(steps);
  }

  List<Step> done() {
    return steps().subList(0, done);
  }

  boolean finished() {
    return done == steps.size();
  }

  Step next() {
    return steps.get(done);
  }

  void answered(QueryReport report) {
    steps.set(done, new Step(done + 1, next().text(), report));
    done++;
  }

  void failed(String message) {
    answered(new QueryReport("error", 0, 0, 0, 0, List.of(message)));
  }

  Replay rewound() {
    return new Replay(name, steps.stream().map(Step::text).toList());
  }

  /** For example {@code 12 of 400 run, 50% hits, 31 ms, 1 failed}. */
  String summary() {
    if (done == 0) {
      return DisplayText.count(steps.size()) + (steps.size() == 1 ? " query" : " queries");
    }
    double millis = 0;
    int hits = 0;
    int failures = 0;
    for (Step step : done()) {
      millis += Objects.requireNonNull(step.report()).millis();
      hits += step.hit() ? 1 : 0;
      failures += step.match().equals("error") ? 1 : 0;
    }
    return "%s of %s run, %s hits, %s%s"
        .formatted(
            DisplayText.count(done),
            DisplayText.count(steps.size()),
            DisplayText.percent((double) hits / done),
            DisplayText.millis(millis),
            failures == 0 ? "" : ", " + DisplayText.count(failures) + " failed");
  }
}
