package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.geocache.Cancellation;
import org.geocache.query.algebra.Program;
import org.geocache.query.analysis.Assumptions;
import org.geocache.query.analysis.Scope;
import org.geocache.query.normal.NormalForm;
import org.geocache.query.normal.Rule;
import org.geocache.query.parse.QueryParser;
import org.geocache.query.parse.QueryText;
import org.geocache.query.rules.Planner;
import org.geocache.query.saxon.StandardFunctions;
import org.geocache.warehouse.Snapshot;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each rule has a query in {@code rules.txt}, with its plan without the rule and with it. */
class RulesTest {
  private record Case(String rule, String query, String without, String with) {
    @Override
    public String toString() {
      return rule;
    }
  }

  @TempDir static Path folder;
  private static Rig rig;

  @BeforeAll
  static void load() {
    rig = new Rig(folder);
    AwkwardLayers layers = new AwkwardLayers(new Random(5));
    List.of("p", "q", "town", "net").forEach(name -> layers.loadInto(rig, name));
  }

  @AfterAll
  static void close() {
    rig.close();
  }

  static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String block : Corpus.text("rules.txt").split("\n\n", -1)) {
      String[] parts = block.stripTrailing().split("(?<=Rule): |\nwithout:\n|\nwith:\n", -1);
      String query =
          parts[1].replace("#A", "doc('p.xml')/p/Object").replace("#B", "doc('q.xml')/q/Object");
      cases.add(new Case(parts[0], query, parts[2].stripIndent(), parts[3].stripIndent()));
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aRuleChangesThePlanAndNotTheAnswer(Case example) {
    assertThat(plan(example.query(), example.rule())).isEqualTo(example.without());
    assertThat(plan(example.query(), "")).isEqualTo(example.with()).isNotEqualTo(example.without());
    // Stock Saxon has no layers to ask for their features.
    assertThat(rig.run(example.query()).text())
        .isEqualTo(
            rig.checked(example.query().replace("geo:features('p')", "doc('p.xml')/p/Object"))
                .text());
  }

  @Test
  void everyRuleHasACase() throws IOException {
    assertThat(cases())
        .extracting(Case::rule)
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(NormalForm.rules().stream(), Planner.rules().stream())
                .map(RulesTest::nameOf)
                .toList());
  }

  private static String nameOf(Rule rule) {
    return rule.getClass().getSimpleName();
  }

  private static List<Rule> except(String leftOut, List<Rule> rules) {
    return rules.stream().filter(rule -> !nameOf(rule).equals(leftOut)).toList();
  }

  private static String plan(String query, String leftOut) {
    try (Snapshot snapshot = rig.warehouse.snapshot()) {
      Program program =
          QueryParser.parse(
                  new QueryText(query),
                  new StandardFunctions(rig.warehouse.functions()),
                  QueryParser.Prefixes.NONE)
              .program();
      Scope scope =
          new Scope(
              program,
              new Assumptions(snapshot, Map.of()),
              rig.warehouse.functions(),
              new Cancellation());
      Program normal = NormalForm.of(program, scope, except(leftOut, NormalForm.rules()));
      Program physical = normal.map(new Planner(scope, except(leftOut, Planner.rules())));
      return String.join(
          "\n", Planner.literal(new QueryText(query), physical, scope, List.of()).describe());
    }
  }
}
