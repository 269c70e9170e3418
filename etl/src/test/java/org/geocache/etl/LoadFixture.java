package org.geocache.etl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractStringAssert;
import org.geocache.GeoCacheException;
import org.geocache.answer.FileEndings;
import org.geocache.answer.Output;
import org.geocache.answer.OutputFile;
import org.geocache.answer.OutputFormat;
import org.geocache.etl.export.Export;
import org.geocache.etl.job.LoadListener;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.LoadReport;
import org.geocache.etl.job.Reject;
import org.geocache.etl.job.Setting;
import org.geocache.geometry.Shape;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A warehouse whose layer {@code t} each load replaces. Options are written "name=value". */
public abstract class LoadFixture implements LoadListener {
  public static final String GML = "xmlns:gml='http://www.opengis.net/gml'";

  @TempDir public Path folder;
  Warehouse warehouse;
  public final List<Reject> rejects = new ArrayList<>();

  @BeforeEach
  void openWarehouse() {
    warehouse = Warehouse.open(folder.resolve("db"));
  }

  @AfterEach
  void closeWarehouse() {
    warehouse.close();
  }

  @Override
  public void rejected(Reject reject) {
    rejects.add(reject);
  }

  static Path shared(String path) {
    Path file = Path.of(System.getProperty("geocache.shared", "absent"), path);
    assumeTrue(Files.exists(file), "the shared folder is absent");
    return file;
  }

  public static LoadOptions options(String... settings) {
    Map<String, List<String>> named = new LinkedHashMap<>();
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      named
          .computeIfAbsent(parts[0], k -> new ArrayList<>())
          .add(parts.length > 1 ? parts[1] : "true");
    }
    named.putIfAbsent("layer", List.of("t"));
    named.putIfAbsent("replace", List.of("" + !named.containsKey("append")));
    return LoadOptions.fromNames(named);
  }

  public Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  public LoadReport load(Path file, String... settings) throws IOException {
    List<Source> sources = Source.files(file, options(settings));
    assertThat(sources).hasSize(1);
    return load(sources.get(0), settings);
  }

  /** Every load also goes by way of an extract, which must give the same layer and report. */
  public LoadReport load(Source source, String... settings) throws IOException {
    LoadOptions options = options(settings);
    rejects.clear();
    LoadReport report = new Loader(warehouse).load(source, options, this);
    if (!options.is(Setting.APPEND)) {
      List<Reject> direct = List.copyOf(rejects);
      String document = export(report.layer(), OutputFormat.GML);
      rejects.clear();
      Source sent =
          Source.files(Files.write(folder.resolve("sent"), extract(source)), options).get(0);
      assertThat(new Loader(warehouse).load(sent, options, this)).isEqualTo(report);
      assertThat(export(report.layer(), OutputFormat.GML)).isEqualTo(document);
      assertThat(rejects).isEqualTo(direct);
    }
    return report;
  }

  public static byte[] extract(Source source) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    source.extract(out, LoadListener.NONE);
    return out.toByteArray();
  }

  /** The message of a load that must fail and leave the warehouse as it was. */
  public AbstractStringAssert<?> refusal(Path file, String... settings) {
    List<LayerInfo> before = layers();
    AbstractStringAssert<?> message =
        assertThatThrownBy(() -> load(file, settings))
            .isInstanceOf(GeoCacheException.class)
            .message();
    assertThat(layers()).isEqualTo(before);
    return message;
  }

  List<LayerInfo> layers() {
    try (Snapshot snapshot = warehouse.snapshot()) {
      return snapshot.layers();
    }
  }

  public String export(String layer, OutputFormat format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    export(layer, Output.of(format), out);
    return out.toString(UTF_8);
  }

  /** Returns the warnings. */
  public List<String> export(String layer, Output output, OutputStream out) throws IOException {
    try (Snapshot snapshot = warehouse.snapshot();
        Export export = new Export(output, out, warehouse.functions(), bytes -> {})) {
      export.layer(snapshot.layer(layer));
      return export.warnings();
    }
  }

  /** Exports to a file and its companions, and returns the warnings. */
  public List<String> export(String layer, Path file) throws IOException {
    OutputFormat format = FileEndings.formatOf(file, null, OutputFormat.ofFeatures());
    try (OutputFile target = new OutputFile(file, new Output(format, layer, null, true, false))) {
      List<String> warnings = export(layer, target.output(), target.out());
      target.complete();
      return warnings;
    }
  }

  public String gml() throws IOException {
    return export("t", OutputFormat.GML);
  }

  /** The layer as CSV lines, less the quotes. */
  public List<String> table() throws IOException {
    return export("t", OutputFormat.CSV).replace("\"", "").lines().toList();
  }

  /** Each feature's first geometry, or null. */
  public List<Shape> shapes(String name) {
    try (Snapshot snapshot = warehouse.snapshot()) {
      StoredLayer layer = snapshot.layer(name);
      return IntStream.range(0, layer.info().features())
          .mapToObj(
              i -> layer.defaultGeometry(i) < 0 ? null : layer.shape(i, layer.defaultGeometry(i)))
          .toList();
    }
  }
}
