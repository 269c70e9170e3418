package org.geocache.benchmarks;

import java.io.IOException;
import java.util.List;
import org.geocache.soap.QueryRequest;

/** A dear overlay, and the questions that an analyst asks of it next. */
final class Overlays {
  private static final String OVERLAY =
      """
      %swhere geo:intersects($a, $b) and geo:is-valid($a) and geo:is-valid($b)%s
      let $area := sum(geo:area(geo:intersection($a, %s)))
      group by $id := string($a/@fid)
      return $id || "|" || %s($area) idiv 1
      """;

  private record Question(String title, String text, String answer, Timings cached, Timings alone) {
    /** The answer without the cache is the right one. */
    static Question of(Server server, String title, String text) throws IOException {
      String answer = server.ask(uncached(text)).answer();
      return new Question(title, text, answer, new Timings(), new Timings());
    }

    double ask(Server server) throws IOException {
      Server.Reply reply = server.ask(text);
      if (!reply.answer().equals(answer)) {
        throw new IOException("the cache gives another answer to " + text);
      }
      return reply.millis();
    }
  }

  private Overlays() {}

  static Table measure(Bench bench) throws IOException {
    Table table =
        new Table(
            "An overlay, asked again", "question", "time", "`--no-cache`", "speed-up", "target");
    try (Server server = new Server(bench, bench.analyses().get(0).db())) {
      measure(bench, server, "$b", "", table);
      measure(bench, server, "geo:buffer($b, 100)", " and 100 m around", table);
    }
    return table;
  }

  private static void measure(Bench bench, Server server, String operand, String words, Table table)
      throws IOException {
    String outer = bench.useTown ? "districts" : "zipcodes";
    String inner = bench.useTown ? "zones" : "vegetation";
    String narrower = bench.useTown ? " and $b/fee < 350" : " and $b/CODE < 500";
    String loops = TownWorkloads.each("$a", outer) + TownWorkloads.each("$b", inner);
    String title = "the areas of " + inner + words + " in " + outer + ", summed";
    Question first = Question.of(server, title, OVERLAY.formatted(loops, "", operand, "sum"));
    List<Question> next =
        List.of(
            Question.of(
                server, "then another aggregate", OVERLAY.formatted(loops, "", operand, "max")),
            Question.of(
                server,
                "or a narrower filter",
                OVERLAY.formatted(loops, narrower, operand, "sum")));
    for (Question question : next) {
      for (int round = -1; round < bench.repeats; round++) {
        server.emptyCache();
        double before = first.ask(server);
        double after = question.ask(server);
        if (round >= 0) {
          first.cached().add(before);
          question.cached().add(after);
          question.alone().add(server.ask(uncached(question.text())).millis());
        }
      }
    }
    table.add(first.title(), first.cached(), "", "", "");
    for (Question question : next) {
      double speedUp = first.cached().median() / question.cached().median();
      table.add(
          question.title(),
          question.cached(),
          question.alone(),
          Table.ratio(speedUp),
          Table.target("≥ 10×", speedUp >= 10));
    }
  }

  private static QueryRequest uncached(String query) {
    return QueryRequest.of(query).withMode(QueryRequest.Mode.NO_CACHE);
  }
}
