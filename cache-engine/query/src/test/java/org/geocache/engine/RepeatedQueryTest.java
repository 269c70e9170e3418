package org.geocache.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.geocache.query.answer.Answer;
import org.geocache.query.answer.TextAnswer;
import org.geocache.query.plan.Plan;
import org.geocache.query.saxon.Saxon;
import org.geocache.semantic.cache.Match;
import org.geocache.semantic.cache.Session;
import org.geocache.semantic.execution.Cores;
import org.geocache.semantic.execution.Tuning;
import org.geocache.warehouse.Snapshot;
import org.geocache.xml.XmlWriter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a query costs the second time. */
class RepeatedQueryTest {
  private static final String NEAR =
      "declare variable $x external; doc('row.xml')/*/gml:featureMember[geo:distance(*, geo:point($x, 0)) < 1]/*/N/string()";

  private final PlanCache plans = new PlanCache(1 << 20);
  private Rig rig;

  @BeforeEach
  void open(@TempDir Path folder) {
    rig = new Rig(folder);
    rig.load("row", row(2_000));
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private static String row(int features) {
    StringBuilder xml = new StringBuilder("<Row xmlns:gml='http://www.opengis.net/gml'>");
    for (int n = 0; n < features; n++) {
      xml.append(
          "<gml:featureMember><Post><N>%d</N><at><gml:Point><gml:pos>%<d 0</gml:pos></gml:Point></at></Post></gml:featureMember>"
              .formatted(n));
    }
    return xml + "</Row>";
  }

  private Plan planOf(String text, Map<String, Object> variables, String expected)
      throws IOException {
    Query query = Query.of(text, variables, Query.Mode.CACHED);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Answer answer = new TextAnswer(new XmlWriter(), out, query.offset(), query.limit());
    try (Snapshot snapshot = rig.warehouse.snapshot();
        Cores cores = new Cores(Tuning.standard(), rig.warehouse.heapGuard());
        Session session =
            new Session(
                snapshot, null, rig.warehouse.functions(), cores.enter(query.cancellation()))) {
      Plan plan =
          new QueryExecution(
                  query,
                  session,
                  answer,
                  plans,
                  () -> new Saxon(session.functions()),
                  rig.warehouse.heapGuard(),
                  () -> {})
              .planned();
      answer.finish();
      assertThat(out.toString(UTF_8)).isEqualTo(expected);
      return plan;
    }
  }

  @Test
  void aPlanServesEveryValueOfItsVariablesUntilItsLayerChanges() throws IOException {
    Plan first = planOf(NEAR, Map.of("x", 7L), "7\n");
    assertThat(planOf(NEAR, Map.of("x", 8.5), "8\n9\n")).isSameAs(first);
    rig.load("other", row(1));
    assertThat(planOf(NEAR, Map.of("x", 3L), "3\n")).isSameAs(first);
    rig.load("row", row(5));
    assertThat(planOf(NEAR, Map.of("x", 7L), "")).isNotSameAs(first);
  }

  @Test
  void aPlanWhoseLayerIsAVariableHoldsForThatLayerAlone() throws IOException {
    rig.load("other", row(3));
    String count = "declare variable $layer external; count(doc($layer || '.xml')//Post)";
    assertThat(planOf(count, Map.of("layer", "other"), "3\n"))
        .isNotSameAs(planOf(count, Map.of("layer", "row"), "2000\n"));
  }

  @Test
  void aHitOnALoopOverMembersReadsNoFeature() {
    String members =
        "for $m in doc('row.xml')//gml:featureMember where geo:distance($m/*/at, geo:point(9, 0)) < 2 return $m";
    assertThat(rig.checked(members).report().warehouseReads()).isBetween(3L, 100L);
    Rig.Outcome again = rig.checked(members + " (: in other words :)");
    assertThat(again.match()).isEqualTo(Match.EXACT);
    assertThat(again.report().warehouseReads()).isZero();
    assertThat(again.explanation())
        .contains("its 3 tuples", "Index scan")
        .doesNotContain("Scan ", "For ");
  }
}
