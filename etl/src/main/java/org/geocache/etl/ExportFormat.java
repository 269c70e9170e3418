package org.geocache.etl;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.Set;
import org.geocache.GeoCacheException;
import org.geocache.answer.Field;
import org.geocache.answer.ItemWriter;
import org.geocache.answer.ItemWriters;
import org.geocache.warehouse.StoredLayer;

/** The formats that a layer is exported in. */
public enum ExportFormat {
  GML,
  GEOJSON,
  CSV;

  /** Streams the layer. It does not close {@code out}. */
  public void write(StoredLayer layer, OutputStream out) throws IOException {
    try {
      if (this == GML) {
        GmlExport export = new GmlExport(out);
        layer.read(export);
        export.finish();
      } else {
        ItemWriter writer =
            this == CSV ? ItemWriters.csv(out) : ItemWriters.geoJson(out, textFields(layer));
        layer.read(new FeatureItems(layer, true, writer::write));
        writer.finish();
      }
    } catch (GeoCacheException e) {
      throw Faults.at(layer.info().name(), e);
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
