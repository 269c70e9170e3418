package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.Report;
import org.geocache.semantic.cache.CacheStatistics;
import org.geocache.semantic.cache.Match;
import org.geocache.semantic.cache.RegionInfo;

/** An engine that does what a test says, so that the test decides when a query ends, and how. */
final class ScriptedEngine implements QueryEngine {
  interface Script {
    void play(Query query, OutputStream out) throws IOException;
  }

  static final Script ECHO = (query, out) -> out.write(query.text().getBytes(UTF_8));

  final AtomicInteger clearings = new AtomicInteger();
  volatile Script script = ECHO;

  @Override
  public Report run(Query query, OutputStream out) throws IOException {
    script.play(query, out);
    return new Report(
        Match.CONTAINING, 3, 1, 0, 0.25, () -> List.of("first", "second"), List.of("mind <this>"));
  }

  @Override
  public Report run(Query query, ItemWriter writer) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Report report = run(query, out);
    for (String line : out.toString(UTF_8).lines().toList()) {
      writer.write(new Item(line, null, List.of()));
    }
    writer.finish();
    return report;
  }

  @Override
  public CacheStatistics statistics() {
    return new CacheStatistics("lru", 1, 2, 3, 4, 5, 6, 7, 8, 9, 0.5, 11, 12, 13.5);
  }

  @Override
  public List<RegionInfo> regions() {
    return List.of();
  }

  @Override
  public void clearCache() {
    clearings.incrementAndGet();
  }

  @Override
  public void saveCache(Path file) {
    throw new UnsupportedOperationException();
  }

  @Override
  public List<String> restoreCache(Path file) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
