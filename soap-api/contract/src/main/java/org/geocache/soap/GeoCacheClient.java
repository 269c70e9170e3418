package org.geocache.soap;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Calls a GeoCache server. Threads may share it, and it needs no closing.
 *
 * <pre>{@code
 * GeoCacheClient client = GeoCacheClient.to("http://localhost:8080/geocache").build();
 * Answer answer = client.query(QueryRequest.of("doc('towns.xml')//NAME/string()"));
 * }</pre>
 *
 * <p>Every call blocks, and fails with a {@link GeoCacheFault}. To cancel one, interrupt its thread
 * or use {@link #with}.
 */
public final class GeoCacheClient {
  private final Transport transport;
  private final @Nullable Call handle;

  GeoCacheClient(Transport transport, @Nullable Call handle) {
    this.transport = transport;
    this.handle = handle;
  }

  /** Starts on a client. The scheme defaults to http, and the path to {@code /geocache}. */
  public static ClientBuilder to(String url) {
    return new ClientBuilder(url);
  }

  /** The same client, with its calls cancelled and counted by {@code call}. */
  public GeoCacheClient with(Call call) {
    return new GeoCacheClient(transport, call);
  }

  public URI address() {
    return transport.address;
  }

  /** The bytes of all requests' bodies so far. */
  public long bytesSent() {
    return transport.totals.bytesSent();
  }

  /** The bytes of all replies' bodies so far, as they travelled. */
  public long bytesReceived() {
    return transport.totals.bytesReceived();
  }

  /** The empty call. It shows that the server is there and lets this client read. */
  public void ping() {
    call(Message.of("ping"));
  }

  /**
   * Streams the answer to {@code out} in the request's format, text as UTF-8, in constant memory. A
   * query that fails late has written a part of its answer.
   *
   * @throws IOException only if {@code out} does
   */
  public QueryReport query(QueryRequest request, OutputStream out) throws IOException {
    return QueryReport.from(
        send(
            request.toMessage().add("stream", true),
            request.file().decoding(request.format(), out)));
  }

  /** Returns the items one by one, as XML, and their map if the request asks for one. */
  public Answer query(QueryRequest request) {
    Message reply = call(request.withFormat(Format.XML).toMessage().add("itemized", true));
    return new Answer(
        reply.texts("item"),
        reply.optionalText("svg"),
        reply.optionalText("drawing"),
        QueryReport.from(reply));
  }

  /** Returns the map of an answer without its items. */
  public Answer draw(QueryRequest request) {
    Message reply = call(request.withFormat(Format.SVG).toMessage().add("itemized", true));
    return new Answer(List.of(), reply.text("svg"), reply.text("drawing"), QueryReport.from(reply));
  }

  /**
   * Draws an {@link Answer#drawing} again, for another viewport or size. No query runs, so the
   * cache's counters, the item numbers and the probe and remainder classes stay as they were.
   */
  public String redraw(String drawing, MapOptions map) {
    return call(Message.of("redraw").add("drawing", drawing).add(map.toMessage())).text("svg");
  }

  /** Runs the query, and returns its report and explanation without its answer. */
  public QueryReport explain(QueryRequest request) {
    Message explain = request.start("explain").add("mode", request.mode());
    return QueryReport.from(call(request.warnings() ? explain.add("warnings", true) : explain));
  }

  public List<Layer> layers() {
    return call(Message.of("layers")).children("layer").stream().map(Layer::from).toList();
  }

  public Description describe(String layer) {
    return Description.from(call(Message.of("describe").add("layer", layer)));
  }

  public List<FunctionInfo> functions() {
    return call(Message.of("functions")).children().stream().map(FunctionInfo::from).toList();
  }

  public Statistics cacheStatistics() {
    return Statistics.from(call(Message.of("cacheStatistics")));
  }

  public List<CachedRegion> cachedRegions() {
    return call(Message.of("cachedRegions")).children().stream().map(CachedRegion::from).toList();
  }

  /** Empties the cache. It needs the token. */
  public void clearCache() {
    call(Message.of("clearCache"));
  }

  /** Removes a layer. It needs the token. */
  public void drop(String layer) {
    call(Message.of("drop").add("layer", layer));
  }

  /**
   * Streams a layer to {@code out} as GML, GeoJSON, CSV, a GeoPackage or a zipped shapefile.
   *
   * @throws IOException only if {@code out} does
   */
  public void export(String layer, Format format, OutputStream out) throws IOException {
    send(
        Message.of("export").add("layer", layer).add("format", format).add("stream", true),
        FileOptions.DEFAULT.decoding(format, out));
  }

  /**
   * Like {@link #export(String, Format, OutputStream)}, and returns what was changed or left out.
   */
  public List<String> export(String layer, Format format, FileOptions file, OutputStream out)
      throws IOException {
    Message request =
        Message.of("export").add("layer", layer).add("format", format).add("warnings", true);
    return send(file.addTo(request).add("stream", true), file.decoding(format, out))
        .texts("warning");
  }

  /** Sends a source by MTOM, to be staged and loaded. It needs the token. */
  public List<Loaded> load(LoadRequest request, Progress progress) {
    String ticket = UUID.randomUUID().toString();
    Mtom mtom = Mtom.of(transport.envelopes.wrap(request.toMessage(ticket)), request.files());
    // A refusal in the middle of an upload could arrive as a broken connection.
    call(Message.of("loadProgress").add("ticket", ticket));
    try (LoadWatcher watcher =
        new LoadWatcher(this, ticket, mtom.body().contentLength(), progress)) {
      CountedBody body = new CountedBody(mtom.body(), watcher::sent);
      Message reply = transport.exchange(mtom.contentType(), body, null, handle());
      return reply.children("loaded").stream().map(each -> Loaded.from(each, reply)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Calls any operation of the WSDL: the one that {@code request} is named for. */
  public Message call(Message request) {
    try {
      return send(request, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Message send(Message request, @Nullable OutputStream answer) throws IOException {
    byte[] envelope = transport.envelopes.wrap(request);
    return transport.exchange(
        "text/xml; charset=UTF-8", BodyPublishers.ofByteArray(envelope), answer, handle());
  }

  private Call handle() {
    return handle == null ? new Call() : handle;
  }
}
