package org.geocache.etl.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.Set;
import org.geocache.GeoCacheException;
import org.geocache.answer.Field;
import org.geocache.answer.ItemWriter;
import org.geocache.answer.OutputFormat;
import org.geocache.etl.job.SourceFaults;
import org.geocache.warehouse.StoredLayer;

/** Writes a layer for other programs. */
public final class LayerExport {
  private LayerExport() {}

  /** Streams the layer in one of {@link OutputFormat#ofFeatures}. It does not close {@code out}. */
  public static void write(StoredLayer layer, OutputFormat format, OutputStream out)
      throws IOException {
    try {
      if (format == OutputFormat.GML) {
        GmlExport export = new GmlExport(out);
        layer.read(export);
        export.finish();
      } else {
        ItemWriter writer = format.writer(out, format.hasTypes() ? textFields(layer) : Set.of());
        layer.read(new FeatureItems(layer, true, writer::write));
        writer.finish();
      }
    } catch (GeoCacheException e) {
      throw SourceFaults.at(layer.info().name(), e);
    }
  }

  /** The fields that have a value that is no number, so that a column has one type throughout. */
  private static Set<String> textFields(StoredLayer layer) throws IOException {
    Set<String> text = new HashSet<>();
    layer.read(
        new FeatureItems(
            layer,
            false,
            item ->
                Field.allOf(item).stream()
                    .filter(f -> !f.isNumber())
                    .forEach(f -> text.add(f.name()))));
    return text;
  }
}
