package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.answer.OutputFormat;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.Report;
import org.geocache.map.Drawing;
import org.geocache.soap.Format;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.MapOptions;
import org.geocache.soap.Message;
import org.geocache.soap.QueryReport;
import org.geocache.soap.QueryRequest;
import org.geocache.soap.server.Route.Lane;
import org.jspecify.annotations.Nullable;

/** The operations that run queries and draw their answers. */
final class QueryService {
  private static final long DRAWING_BYTES = 128L << 20;

  /** Takes an answer's items. */
  private interface Items {
    void write(Item item) throws IOException;
  }

  private final QueryEngine engine;
  private final Faults faults;
  private final Drawings drawings =
      new Drawings(Math.min(DRAWING_BYTES, Runtime.getRuntime().maxMemory() / 12));

  QueryService(QueryEngine engine, Faults faults) {
    this.engine = engine;
    this.faults = faults;
  }

  Map<String, Route> routes() {
    return Map.of(
        "query", Route.reading(Lane.QUERY, this::query),
        "explain", Route.reading(Lane.QUERY, this::explain),
        "redraw", Route.reading(Lane.QUERY, this::redraw));
  }

  private void query(Message message, Visit visit, Reply reply) throws IOException {
    QueryRequest request = QueryRequest.from(message);
    boolean itemized = message.flag("itemized", false);
    Format format = request.format();
    if (itemized && format != Format.XML && format != Format.SVG) {
      throw wrong("<itemized> goes with the formats xml and svg");
    }
    Query query = queryOf(request, visit);
    MapOptions map = Objects.requireNonNullElseGet(request.map(), MapOptions::standard);
    Drawing.check(map);
    Drawing drawing = format == Format.SVG || request.map() != null ? new Drawing() : null;
    Report report;
    if (format == Format.SVG) {
      report = engine.run(query, writer(item -> {}, null, drawing, reply));
    } else if (itemized) {
      report = engine.run(query, writer(item -> addItem(item, reply), null, drawing, reply));
    } else {
      report = reply.addText("answer", out -> write(query, format, drawing, out, reply));
    }
    if (drawing != null) {
      boolean isAnswer = format == Format.SVG && !itemized;
      render(drawing, map, isAnswer ? "answer" : "svg", visit, reply);
      if (!isAnswer) {
        reply.add(Message.of("").add("drawing", drawings.keep(drawing)));
      }
    }
    addReport(report, request.explain(), visit, reply);
  }

  private Report write(
      Query query, Format format, @Nullable Drawing drawing, OutputStream out, Reply reply)
      throws IOException {
    if (format != Format.XML) {
      ItemWriter table = OutputFormat.valueOf(format.name()).writer(out);
      return engine.run(query, writer(table::write, table, drawing, reply));
    }
    if (drawing == null) {
      return engine.run(query, out);
    }
    Items lines = item -> out.write((item.text() + "\n").getBytes(UTF_8));
    return engine.run(query, writer(lines, null, drawing, reply));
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

  /** Gives each item to {@code items} and the drawing, whose growth counts towards the limit. */
  private static ItemWriter writer(
      Items items, @Nullable ItemWriter toFinish, @Nullable Drawing drawing, Reply reply) {
    return new ItemWriter() {
      @Override
      public void write(Item item) throws IOException {
        items.write(item);
        if (drawing != null) {
          long before = drawing.bytes();
          drawing.write(item);
          reply.charge(drawing.bytes() - before);
        }
      }

      @Override
      public void finish() throws IOException {
        if (toFinish != null) {
          toFinish.finish();
        }
        if (drawing != null) {
          drawing.finish();
        }
      }
    };
  }

  private void explain(Message message, Visit visit, Reply reply) throws IOException {
    Query query = queryOf(QueryRequest.from(message), visit);
    addReport(engine.run(query, OutputStream.nullOutputStream()), true, visit, reply);
  }

  private void redraw(Message message, Visit visit, Reply reply) throws IOException {
    Drawing drawing = drawings.find(message.text("drawing").strip());
    Message map = Objects.requireNonNullElse(message.find("map"), Message.of("map"));
    render(drawing, MapOptions.from(map), "svg", visit, reply);
  }

  private static void render(
      Drawing drawing, MapOptions map, String element, Visit visit, Reply reply)
      throws IOException {
    reply.addText(
        element,
        out -> {
          drawing.render(map, out, visit.cancellation);
          return drawing;
        });
  }

  private static Query queryOf(QueryRequest request, Visit visit) {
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
        visit.cancellation);
  }

  private void addReport(Report report, boolean explain, Visit visit, Reply reply)
      throws IOException {
    List<String> explanation =
        explain
            ? report.explanation().get().stream().map(faults::withoutPaths).toList()
            : List.of();
    String match = report.match().word();
    visit.detail = " match=" + match + " items=" + report.items();
    reply.add(
        new QueryReport(
                match,
                report.items(),
                report.coverage(),
                report.warehouseReads(),
                report.millis(),
                explanation)
            .addTo(Message.of("")));
  }

  private static GeoCacheFault wrong(String message) {
    return new GeoCacheFault(GeoCacheFault.Kind.INPUT, message);
  }
}
