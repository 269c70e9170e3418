package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.answer.Output;
import org.geocache.answer.OutputFormat;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.Report;
import org.geocache.functions.GeoFunctions;
import org.geocache.server.answer.AnswerOutput;
import org.geocache.server.limit.Failures;
import org.geocache.server.limit.Lane;
import org.geocache.server.map.Drawing;
import org.geocache.server.map.MapRequest;
import org.geocache.soap.Extent;
import org.geocache.soap.FileOptions;
import org.geocache.soap.Format;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.MapOptions;
import org.geocache.soap.Message;
import org.geocache.soap.QueryReport;
import org.geocache.soap.QueryRequest;
import org.jspecify.annotations.Nullable;

/** The operations that run queries and draw their answers. */
final class QueryService {
  private static final long DRAWING_BYTES = 128L << 20;

  private final QueryEngine engine;
  private final GeoFunctions functions;
  private final Failures faults;
  private final DrawingCache drawings =
      new DrawingCache(Math.min(DRAWING_BYTES, Runtime.getRuntime().maxMemory() / 12));

  QueryService(QueryEngine engine, GeoFunctions functions, Failures faults) {
    this.functions = functions;
    this.engine = engine;
    this.faults = faults;
  }

  Map<String, Route> routes() {
    return Map.of(
        "query", Route.reading(Lane.QUERY, this::query),
        "explain", Route.reading(Lane.QUERY, this::explain),
        "redraw", Route.reading(Lane.QUERY, this::redraw));
  }

  private void query(Message message, SoapCall call, Reply reply) throws IOException {
    QueryRequest request = QueryRequest.from(message);
    boolean itemized = message.flag("itemized", false);
    Format format = request.format();
    if (itemized && format != Format.XML && format != Format.SVG) {
      throw wrong("<itemized> goes with the formats xml and svg");
    }
    Query query = queryOf(request, call);
    MapRequest map = mapOf(Objects.requireNonNullElseGet(request.map(), MapOptions::standard));
    Drawing.check(map);
    Output output = outputOf(format, request.file(), "answer");
    boolean beside =
        itemized
            ? format == Format.SVG || request.map() != null
            : request.map() != null && !output.format().isMap();
    Drawing drawing = beside ? new Drawing() : null;
    Report report;
    if (itemized) {
      if (output.crs() != null) {
        throw wrong("<toCrs> does not go with <itemized>; use geo:transform");
      }
      report = engine.run(query, itemizer(format == Format.XML, drawing, reply));
    } else {
      AnswerOutput answer = new AnswerOutput(engine, functions, output, map, reply::require);
      report = reply.addAnswer(output.isBinary(), out -> answer.write(query, out, drawing));
    }
    if (drawing != null) {
      render(drawing, map, call, reply);
      reply.add(Message.of("").add("drawing", drawings.keep(drawing)));
    }
    addReport(report, request, call, reply);
  }

  private static void addItem(Item item, Reply reply) throws IOException {
    byte[] text = item.text().getBytes(UTF_8);
    // The tags count too, or a flood of empty items would never reach the limit.
    reply.charge("<item></item>".length());
    reply.addText(
        "item",
        out -> {
          out.write(text);
          return text;
        });
  }

  /** Gives each item to the reply and the drawing, whose growth counts towards the limit. */
  private static ItemWriter itemizer(boolean withItems, @Nullable Drawing drawing, Reply reply) {
    return new ItemWriter() {
      @Override
      public void write(Item item) throws IOException {
        if (withItems) {
          addItem(item, reply);
        }
        if (drawing != null) {
          long before = drawing.bytes();
          drawing.write(item);
          reply.charge(drawing.bytes() - before);
        }
      }

      @Override
      public void finish() {
        if (drawing != null) {
          drawing.finish();
        }
      }
    };
  }

  private void explain(Message message, SoapCall call, Reply reply) throws IOException {
    QueryRequest request = QueryRequest.from(message).withExplanation();
    addReport(
        engine.run(queryOf(request, call), OutputStream.nullOutputStream()), request, call, reply);
  }

  private void redraw(Message message, SoapCall call, Reply reply) throws IOException {
    Drawing drawing = drawings.find(message.text("drawing").strip());
    Message map = Objects.requireNonNullElse(message.find("map"), Message.of("map"));
    render(drawing, mapOf(MapOptions.from(map)), call, reply);
  }

  private static void render(Drawing drawing, MapRequest map, SoapCall call, Reply reply)
      throws IOException {
    reply.addText(
        "svg",
        out -> {
          drawing.render(map, out, call.http.cancellation());
          return drawing;
        });
  }

  static Output outputOf(Format format, FileOptions file, String defaultName) {
    return new Output(
        OutputFormat.valueOf(format.name()),
        Objects.requireNonNullElse(file.name(), defaultName),
        file.toCrs(),
        file.exact(),
        file.zipped());
  }

  private static MapRequest mapOf(MapOptions map) {
    Extent box = map.viewport();
    return new MapRequest(
        map.width(),
        map.height(),
        box == null
            ? null
            : new MapRequest.Viewport(box.minX(), box.minY(), box.maxX(), box.maxY()),
        map.decorated(),
        map.tooltips(),
        map.title(),
        map.layerOrder());
  }

  private static Query queryOf(QueryRequest request, SoapCall call) {
    Query.Mode mode =
        switch (request.mode()) {
          case CACHED -> Query.Mode.CACHED;
          case NO_CACHE -> Query.Mode.NO_CACHE;
          case PLAIN -> Query.Mode.PLAIN;
        };
    return new Query(
        request.xquery(),
        request.variables(),
        mode,
        request.offset(),
        request.limit(),
        call.http.cancellation());
  }

  private void addReport(Report report, QueryRequest request, SoapCall call, Reply reply)
      throws IOException {
    List<String> explanation =
        request.explain()
            ? report.explanation().get().stream().map(faults::withoutPaths).toList()
            : List.of();
    String match = report.match().word();
    call.http.detail = " match=" + match + " items=" + report.items();
    reply.add(
        new QueryReport(
                match,
                report.items(),
                report.coverage(),
                report.warehouseReads(),
                report.millis(),
                explanation,
                request.warnings()
                    ? report.warnings().stream().map(faults::withoutPaths).toList()
                    : List.of())
            .addTo(Message.of("")));
  }

  private static GeoCacheFault wrong(String message) {
    return new GeoCacheFault(GeoCacheFault.Kind.INPUT, message);
  }
}
