package org.geocache.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.geocache.answer.ItemWriter;
import org.geocache.semantic.cache.CacheStatistics;
import org.geocache.semantic.cache.RegionInfo;
import org.geocache.semantic.eviction.EvictionPolicies;

/**
 * Answers queries as XQuery 3.1 says, from the cache and the indexes. Threads may share it. A
 * failed query throws a {@link org.geocache.GeoCacheException}.
 *
 * <p>Make one with {@code new SemanticEngine(warehouse, policy, cacheBytes)}.
 */
public interface QueryEngine extends AutoCloseable {
  /** The eviction policies, the default first. */
  List<String> POLICIES = EvictionPolicies.names();

  /** Streams the answer as UTF-8, each item followed by a line end. */
  Report run(Query query, OutputStream out) throws IOException;

  /** Streams the answer's items to {@code writer}, and finishes it. */
  Report run(Query query, ItemWriter writer) throws IOException;

  CacheStatistics statistics();

  List<RegionInfo> regions();

  void clearCache();

  /** Saves the regions, replacing {@code file} atomically. */
  void saveCache(Path file) throws IOException;

  /** Loads what was saved, if the file exists. Returns warnings about what was stale or damaged. */
  List<String> restoreCache(Path file);

  @Override
  void close();
}
