package org.geocache.cli.backend;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.geocache.GeoCacheException;
import org.geocache.answer.Output;
import org.geocache.cli.command.Program;
import org.geocache.engine.Query;
import org.geocache.engine.Report;
import org.geocache.etl.Source;
import org.geocache.etl.job.LoadListener;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.LoadReport;
import org.geocache.etl.job.Reject;
import org.geocache.etl.job.Setting;
import org.geocache.semantic.cache.CacheStatistics;
import org.geocache.semantic.cache.Match;
import org.geocache.server.GeoCacheServer;
import org.geocache.soap.ClientBuilder;
import org.geocache.soap.Description;
import org.geocache.soap.Extent;
import org.geocache.soap.FileOptions;
import org.geocache.soap.Format;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Layer;
import org.geocache.soap.LoadRequest;
import org.geocache.soap.Loaded;
import org.geocache.soap.Progress;
import org.geocache.soap.QueryReport;
import org.geocache.soap.QueryRequest;
import org.geocache.soap.Statistics;
import org.geocache.warehouse.LayerInfo;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Does a command's work through a SOAP server. */
public final class RemoteBackend implements Backend {
  private interface Remote<T extends @Nullable Object> {
    T call() throws IOException;
  }

  private final BackendOptions options;
  private final GeoCacheClient client;

  private RemoteBackend(BackendOptions options, GeoCacheClient client) {
    this.options = options;
    this.client = client;
  }

  static Backend connect(URI server, BackendOptions options) throws IOException {
    return new RemoteBackend(options, client(server.toString(), options.token()));
  }

  /** A client that trusts the certificates in the file that GEOCACHE_CA_FILE names, if any. */
  public static GeoCacheClient client(String server, @Nullable String token) throws IOException {
    return call(
        () -> {
          ClientBuilder builder = GeoCacheClient.to(server).token(token);
          String certificates = System.getenv("GEOCACHE_CA_FILE");
          if (certificates != null && !certificates.isEmpty()) {
            builder.trust(Path.of(certificates));
          }
          return builder.build();
        });
  }

  /** For a server on this machine, the token defaults to the one in the warehouse's folder. */
  private GeoCacheClient changing() throws IOException {
    Path file = GeoCacheServer.tokenFile(options.folder());
    boolean local = List.of("localhost", "127.0.0.1", "[::1]").contains(client.address().getHost());
    return options.token() == null && local && Files.isReadable(file)
        ? client(client.address().toString(), Files.readString(file))
        : client;
  }

  @Override
  public List<LayerInfo> layers() throws IOException {
    return call(client::layers).stream().map(RemoteBackend::infoOf).toList();
  }

  @Override
  public Description describe(String layer) throws IOException {
    return call(() -> client.describe(layer));
  }

  private static LayerInfo infoOf(Layer layer) {
    Extent box = layer.extent();
    return new LayerInfo(
        layer.name(),
        layer.version(),
        layer.checksum(),
        layer.features(),
        layer.crs(),
        box == null ? null : new Envelope(box.minX(), box.maxX(), box.minY(), box.maxY()),
        layer.fields().stream()
            .map(f -> new LayerInfo.Field(f.name(), LayerInfo.FieldType.valueOf(f.type().name())))
            .toList(),
        layer.featurePaths(),
        layer.table());
  }

  /** Extracts here, where the source and its passwords are; the server stages and loads. */
  @Override
  public LoadReport load(Source source, LoadOptions settings, LoadListener listener)
      throws IOException {
    GeoCacheClient changing = changing();
    LoadOptions staging = settings;
    for (Setting ofDatabase : List.of(Setting.SQL, Setting.HQL, Setting.USER, Setting.DRIVER)) {
      staging = staging.with(ofDatabase);
    }
    Path extract = Files.createTempFile("geocache", ".extract");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(extract))) {
        source.extract(out, listener);
      }
      LoadRequest request = LoadRequest.of(extract).withOptions(staging.toNames());
      Progress progress =
          (phase, done, total) ->
              listener.progress(phase.equals("sending") ? 0 : done, done, total);
      Loaded loaded = call(() -> changing.load(request, progress)).get(0);
      for (Loaded.Reject bad : loaded.rejects()) {
        listener.rejected(new Reject(bad.place(), bad.reason(), bad.record()));
      }
      return reportOf(loaded);
    } finally {
      Files.delete(extract);
    }
  }

  private static LoadReport reportOf(Loaded loaded) {
    return new LoadReport(
        loaded.source(),
        loaded.layer().name(),
        loaded.read(),
        loaded.features(),
        loaded.repaired(),
        loaded.invalid(),
        loaded.rejected(),
        loaded.filtered(),
        loaded.duplicates(),
        loaded.layer().features(),
        loaded.layer().crs(),
        loaded.notes());
  }

  @Override
  public List<String> export(String layer, Output output, OutputStream out) throws IOException {
    return call(
        () ->
            client.export(layer, Format.valueOf(output.format().name()), fileOptions(output), out));
  }

  @Override
  public void drop(String layer) throws IOException {
    try {
      changing().drop(layer);
    } catch (GeoCacheFault fault) {
      throw local(fault);
    }
  }

  @Override
  public Report query(Query query, Output output, boolean explain, OutputStream out)
      throws IOException {
    QueryRequest request =
        new QueryRequest(
            query.text(),
            query.variables(),
            Format.valueOf(output.format().name()),
            query.offset(),
            query.limit(),
            QueryRequest.Mode.valueOf(query.mode().name()),
            explain,
            null,
            true,
            fileOptions(output));
    QueryReport report = call(() -> client.query(request, out));
    return new Report(
        Match.valueOf(report.match().toUpperCase(Locale.ROOT)),
        report.items(),
        report.coverage(),
        report.warehouseReads(),
        report.millis(),
        report::explanation,
        report.warnings());
  }

  @Override
  public CacheStatistics statistics() throws IOException {
    Statistics cache = call(client::cacheStatistics);
    return new CacheStatistics(
        cache.policy(),
        cache.capacity(),
        cache.bytes(),
        cache.sharedBytes(),
        cache.regions(),
        cache.fragments(),
        cache.geometries(),
        cache.queries(),
        cache.hits(),
        cache.partialHits(),
        cache.coverage(),
        cache.warehouseReads(),
        cache.evictions(),
        cache.computeMillis());
  }

  /** A client that may only read can still replay, on the cache as it is. */
  @Override
  public void clearCache() throws IOException {
    try {
      changing().clearCache();
    } catch (GeoCacheFault fault) {
      if (fault.kind() != GeoCacheFault.Kind.UNAUTHORIZED || options.token() != null) {
        throw local(fault);
      }
      if (statistics().regions() > 0) {
        Program.of(options.command)
            .terminal()
            .err()
            .println("geocache: without --token, the server's cache is not emptied");
      }
    }
  }

  @Override
  public void close() {}

  private static <T extends @Nullable Object> T call(Remote<T> remote) throws IOException {
    try {
      return remote.call();
    } catch (GeoCacheFault fault) {
      throw local(fault);
    }
  }

  /** The failure that local work would have had. It throws one that no later call would escape. */
  private static GeoCacheException local(GeoCacheFault fault) throws IOException {
    GeoCacheException.Kind kind =
        switch (fault.kind()) {
          case QUERY -> GeoCacheException.Kind.QUERY;
          case UNKNOWN_LAYER -> GeoCacheException.Kind.UNKNOWN_LAYER;
          case FORBIDDEN -> GeoCacheException.Kind.FORBIDDEN;
          case LIMIT, BUSY, EXPIRED -> GeoCacheException.Kind.LIMIT;
          case CANCELLED -> GeoCacheException.Kind.CANCELLED;
          case INPUT -> GeoCacheException.Kind.INPUT;
          case STORAGE, INTERNAL -> GeoCacheException.Kind.STORAGE;
          case UNREACHABLE -> throw new IOException(fault.getMessage(), fault);
          case UNAUTHORIZED ->
              throw new IOException(
                  fault.getMessage().split(":", 2)[0]
                      + ": give the server's token with --token or GEOCACHE_TOKEN;"
                      + " it is in the file 'token' in the server's warehouse",
                  fault);
        };
    return new GeoCacheException(kind, fault.getMessage(), fault.line(), fault.column(), fault);
  }

  private static FileOptions fileOptions(Output output) {
    return new FileOptions(output.name(), output.crs(), output.exact(), output.zipped());
  }
}
