package org.geocache.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import org.geocache.GeoCacheException;
import org.geocache.semantic.cache.Match;
import org.geocache.semantic.execution.Tuning;
import org.geocache.semantic.region.CacheAudit;
import org.geocache.warehouse.TestLayers;
import org.geocache.warehouse.store.Warehouse;

/** A warehouse and an engine to try queries on. */
final class Rig implements AutoCloseable {
  record Outcome(String text, Report report) {
    String explanation() {
      return String.join("\n", report.explanation().get());
    }

    Match match() {
      return report.match();
    }
  }

  /** It shares every loop, reads columns, spills and streams joins, on layers of a few features. */
  static final Tuning EAGER = new Tuning(3, 0, 4, 800, 30);

  final Warehouse warehouse;
  final StockSaxon reference;
  SemanticEngine engine;

  Rig(Path folder) {
    warehouse = Warehouse.open(folder);
    reference = new StockSaxon(warehouse.functions());
    engine = new SemanticEngine(warehouse, "bb-gdsf", 64 << 20);
  }

  void restart(String policy, long bytes) {
    restart(policy, bytes, Tuning.standard());
  }

  void restart(String policy, long bytes, Tuning tuning) {
    engine.close();
    engine = new SemanticEngine(warehouse, policy, bytes, tuning);
  }

  void load(String layer, String xml) {
    load(layer, xml, xml);
  }

  /** Loads a layer that queries see with default attributes. */
  void load(String layer, String xml, String asSeen) {
    TestLayers.load(warehouse, layer, xml);
    reference.load(layer, asSeen);
  }

  Outcome run(Query query) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      Report report = engine.run(query, out);
      return new Outcome(out.toString(UTF_8), report);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Outcome run(String query) {
    return run(Query.of(query, Query.Mode.CACHED));
  }

  /** The answer, or the kind of failure. */
  String answer(String query, Map<String, Object> variables, Query.Mode mode) {
    try {
      return run(Query.of(query, variables, mode)).text();
    } catch (GeoCacheException e) {
      return "failed: " + e.kind();
    }
  }

  /**
   * Runs a query through the cache, and checks it against stock Saxon and the cache against itself.
   */
  Outcome checked(String query) {
    return checked(query, Map.of());
  }

  /**
   * Only Saxon gets what stands between « and », which tells it to keep groups in the order of
   * their first rows.
   */
  Outcome checked(String written, Map<String, Object> variables) {
    String query = QueryGrammar.forEngine(written);
    String expected = reference.answer(QueryGrammar.forReference(written), variables);
    Outcome outcome;
    try {
      outcome = run(Query.of(query, variables, Query.Mode.CACHED));
    } catch (RuntimeException e) {
      throw new AssertionError(query + "\nwhere Saxon gives " + expected, e);
    }
    assertThat(StockSaxon.withoutNamespaces(outcome.text()))
        .as(() -> query + "\n" + outcome.explanation())
        .isEqualTo(StockSaxon.withoutNamespaces(expected));
    CacheAudit.assertBalanced(engine.cache());
    return outcome;
  }

  @Override
  public void close() {
    engine.close();
    warehouse.close();
  }
}
