package org.geocache.cli.backend;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.geocache.answer.Output;
import org.geocache.engine.Query;
import org.geocache.engine.Report;
import org.geocache.etl.Source;
import org.geocache.etl.job.LoadListener;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.LoadReport;
import org.geocache.semantic.cache.CacheStatistics;
import org.geocache.soap.Description;
import org.geocache.warehouse.LayerInfo;

/** A warehouse and its cache, in this process or behind a server. Both print the same. */
public interface Backend extends Closeable {
  /** The layers, by name. */
  List<LayerInfo> layers() throws IOException;

  Description describe(String layer) throws IOException;

  /** Stages and loads one source, wholly or not at all. */
  LoadReport load(Source source, LoadOptions options, LoadListener listener) throws IOException;

  /** Returns what the format changed or left out. */
  List<String> export(String layer, Output output, OutputStream out) throws IOException;

  void drop(String layer) throws IOException;

  /** Streams the answer to {@code out}. The explanation is asked for only if {@code explain}. */
  Report query(Query query, Output output, boolean explain, OutputStream out) throws IOException;

  CacheStatistics statistics() throws IOException;

  /** Empties the cache, as a replay does before it starts. */
  void clearCache() throws IOException;
}
