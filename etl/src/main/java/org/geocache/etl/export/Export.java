package org.geocache.etl.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.geocache.GeoCacheException;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.answer.Output;
import org.geocache.answer.OutputFormat;
import org.geocache.column.Columns;
import org.geocache.etl.job.SourceFaults;
import org.geocache.etl.stage.Reprojector;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.gml.GmlReader;
import org.geocache.warehouse.StoredColumns;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.Unusable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * One output while it is being written: what was asked for, and what the user must be told of it.
 * Closing it removes its temporary files, and never closes the stream.
 */
public final class Export implements Closeable {
  /** Hears how many bytes are held back, with each feature. What it throws ends the export. */
  public interface Meter {
    void holds(long bytes);
  }

  final Output output;
  final OutputStream out;
  final GmlReader reader;
  final @Nullable Reprojector reprojector;

  private final RowSpool spool;
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Refuses a CRS that is unknown. */
  public Export(Output output, OutputStream out, GeoFunctions functions, Meter meter) {
    reader = functions.reader();
    this.output = output;
    this.out = out;
    String crs = output.crs();
    reprojector = crs == null ? null : new Reprojector(functions, crs);
    spool = new RowSpool(meter);
  }

  /** Writes a whole layer, in one of {@link OutputFormat#ofFeatures}. */
  public void layer(StoredLayer layer) throws IOException {
    try {
      if (output.format() == OutputFormat.GML) {
        GmlExport export = new GmlExport(out);
        layer.read(reprojector == null ? export : reprojector.document(export));
        export.finish();
      } else {
        Columns columns = StoredColumns.of(layer);
        TableWriter writer = new TableWriter(this, spool);
        writer.declare(columns);
        layer.read(new FeatureItems(layer, columns, writer));
        writer.finish();
        Unusable unusable = layer.unusable();
        if (unusable != null) {
          warn(unusable.warning(layer.info().name()));
        }
      }
    } catch (GeoCacheException e) {
      throw SourceFaults.at(layer.info().name(), e);
    }
  }

  /** Takes the items of an answer, for any format but a map. */
  public ItemWriter items() {
    return switch (output.format()) {
      case XML -> new LineWriter(this);
      case GML -> new CollectionWriter(this);
      default -> new TableWriter(this, spool);
    };
  }

  /** The item with its shapes in the CRS that was asked for, as a map needs it. */
  public Item placed(Item item) {
    if (reprojector == null) {
      return item;
    }
    List<Item.Located> moved = new ArrayList<>();
    for (Item.Located located : item.geometries()) {
      Geometry geometry = reprojector.apply(located.shape().geometry(), located.shape().crs());
      if (geometry != null) {
        moved.add(
            new Item.Located(
                Shape.of(geometry, reprojector.target()),
                located.element(),
                located.layer(),
                located.cached()));
      }
    }
    return new Item(item.text(), item.element(), moved, item.provenance());
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** What was changed or left out. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(reprojector == null ? List.of() : reprojector.warnings());
    all.addAll(warnings);
    return all;
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
