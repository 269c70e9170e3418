package org.geocache.soap.server;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.geocache.GeoCacheException;
import org.geocache.answer.Output;
import org.geocache.answer.OutputFormat;
import org.geocache.etl.Loader;
import org.geocache.etl.Source;
import org.geocache.etl.export.Export;
import org.geocache.etl.job.LoadListener;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.LoadReport;
import org.geocache.etl.job.Reject;
import org.geocache.etl.job.Setting;
import org.geocache.server.limit.Failures;
import org.geocache.server.limit.Lane;
import org.geocache.soap.FileOptions;
import org.geocache.soap.Format;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.LoadRequest;
import org.geocache.soap.Message;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.store.Warehouse;

/** The operations that move whole layers in and out. */
final class StagingService {
  private final Warehouse warehouse;
  private final Failures faults;
  private final Loader loader;
  private final Map<String, Message> progress = new ConcurrentHashMap<>();

  StagingService(Warehouse warehouse, Failures faults) {
    this.warehouse = warehouse;
    this.faults = faults;
    loader = new Loader(warehouse);
  }

  Map<String, Route> routes() {
    return Map.of(
        "load", Route.changing(Lane.BULK, this::load),
        "loadProgress", Route.changing(Lane.INSTANT, this::loadProgress),
        "drop", Route.changing(Lane.INSTANT, this::drop),
        "export", Route.reading(Lane.BULK, this::export));
  }

  private void load(Message request, SoapCall call, Reply reply) throws IOException {
    LoadOptions options = optionsOf(request);
    String ticket =
        Objects.requireNonNullElse(request.optionalText("ticket"), "" + UUID.randomUUID());
    Message loaded = Message.of("");
    List<String> layers = new ArrayList<>();
    try (Upload upload = new Upload()) {
      List<Source> sources = Source.files(upload.receive(request, call), options);
      if (sources.size() > 1 && options.get(Setting.LAYER) != null && !options.is(Setting.APPEND)) {
        sources = List.of(Source.together(sources));
      }
      for (Source source : sources) {
        LoadReport report = loader.load(source, options, listener(source, ticket, call, reply));
        layers.add(report.layer());
        loaded.add(describe(report));
      }
    } catch (GeoCacheException failure) {
      String done =
          layers.isEmpty() ? "" : " (loaded before that: " + String.join(", ", layers) + ")";
      throw new GeoCacheException(failure.kind(), failure.getMessage() + done, failure);
    } finally {
      progress.remove(ticket);
    }
    reply.add(loaded);
  }

  private static LoadOptions optionsOf(Message request) {
    Map<String, List<String>> named = new LinkedHashMap<>();
    for (Message option : request.children("option")) {
      named
          .computeIfAbsent(option.text("name"), name -> new ArrayList<>())
          .add(option.text("value"));
    }
    LoadOptions options = LoadOptions.fromNames(named);
    Map<String, Setting> elements =
        Map.of("layer", Setting.LAYER, "crs", Setting.CRS, "toCrs", Setting.TO_CRS);
    for (Map.Entry<String, Setting> element : elements.entrySet()) {
      if (request.has(element.getKey())) {
        options = options.with(element.getValue(), request.text(element.getKey()));
      }
    }
    options = request.flag("repair", false) ? options.with(Setting.REPAIR) : options;
    options =
        switch (request.choice("mode", LoadRequest.Mode.CREATE)) {
          case CREATE -> options;
          case REPLACE -> options.with(Setting.REPLACE);
          case APPEND -> options.with(Setting.APPEND);
        };
    if (options.get(Setting.SQL) != null || options.get(Setting.HQL) != null) {
      throw new GeoCacheFault(
          GeoCacheFault.Kind.FORBIDDEN, "the server runs no SQL; extract the rows on the client");
    }
    options.validate();
    return options;
  }

  private LoadListener listener(Source source, String ticket, SoapCall call, Reply reply) {
    return new LoadListener() {
      @Override
      public void progress(long records, long done, long total) {
        call.http.cancellation().check();
        Message state = Message.of("").add("phase", "loading").add("done", records);
        long estimate = done == 0 ? 0 : Math.round((double) records * total / done);
        progress.put(ticket, state.add("total", estimate));
      }

      @Override
      public void rejected(Reject bad) throws IOException {
        Message reject = Message.of("reject").add("source", source.name());
        reject.add("place", bad.place()).add("reason", bad.reason()).add("record", bad.record());
        reply.add(Message.of("").add(reject));
      }
    };
  }

  private Message describe(LoadReport report) {
    try (Snapshot snapshot = warehouse.snapshot()) {
      return Message.of("loaded")
          .add(CatalogService.describe(snapshot.layer(report.layer()).info()).toMessage())
          .add("source", report.source())
          .add("read", report.read())
          .add("stored", report.stored())
          .add("repaired", report.repaired())
          .add("invalid", report.invalid())
          .add("rejected", report.rejected())
          .add("filtered", report.filtered())
          .add("duplicates", report.duplicates())
          .addAll("note", report.warnings().stream().map(faults::withoutPaths).toList());
    }
  }

  private void loadProgress(Message request, SoapCall call, Reply reply) throws IOException {
    reply.add(progress.getOrDefault(request.text("ticket"), Message.of("")));
  }

  private void drop(Message request, SoapCall call, Reply reply) {
    warehouse.drop(request.text("layer"));
  }

  private void export(Message request, SoapCall call, Reply reply) throws IOException {
    OutputFormat format = request.choice("format", OutputFormat.GML);
    if (!OutputFormat.ofFeatures().contains(format)) {
      throw wrong("a layer is exported as one of " + OutputFormat.ofFeatures() + ", not " + format);
    }
    try (Snapshot snapshot = warehouse.snapshot()) {
      StoredLayer layer = snapshot.layer(request.text("layer"));
      Output output =
          QueryService.outputOf(
              Format.valueOf(format.name()), FileOptions.from(request), layer.info().name());
      List<String> warnings =
          reply.addAnswer(
              output.isBinary(),
              out -> {
                try (Export export =
                    new Export(output, out, warehouse.functions(), reply::require)) {
                  export.layer(layer);
                  return export.warnings();
                }
              });
      if (request.flag("warnings", false)) {
        reply.add(
            Message.of("").addAll("warning", warnings.stream().map(faults::withoutPaths).toList()));
      }
    }
  }

  private static GeoCacheFault wrong(String message) {
    return new GeoCacheFault(GeoCacheFault.Kind.INPUT, message);
  }
}
