package org.geocache.etl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.Extractor;
import org.geocache.etl.extract.gml.SecondReading;
import org.geocache.etl.job.LoadListener;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.LoadReport;
import org.geocache.etl.job.SourceFaults;
import org.geocache.etl.stage.ColumnRecord;
import org.geocache.etl.stage.CrsRules;
import org.geocache.etl.stage.FeatureAppender;
import org.geocache.etl.stage.GmlStage;
import org.geocache.etl.stage.RepeatedIds;
import org.geocache.etl.stage.Staging;
import org.geocache.etl.stage.TableStage;
import org.geocache.etl.stage.TileMerger;
import org.geocache.etl.stage.XFirstNames;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.Unusable;
import org.geocache.warehouse.store.Warehouse;
import org.geocache.xml.DocumentHandler;
import org.jspecify.annotations.Nullable;

/** Stages sources and loads them into a warehouse. Threads may share it. */
public final class Loader {
  private final Warehouse warehouse;

  public Loader(Warehouse warehouse) {
    this.warehouse = warehouse;
  }

  /**
   * Loads one source, wholly or not at all.
   *
   * @throws GeoCacheException naming the source, the place and the cause
   */
  public LoadReport load(Source source, LoadOptions options, LoadListener listener)
      throws IOException {
    options.validate();
    String layer = source.layer(options);
    try (Load load = warehouse.load(layer, options.mode())) {
      StoredLayer extended = options.mode() == Load.Mode.APPEND ? load.previous() : null;
      CrsRules crs =
          new CrsRules(
              warehouse.functions().crs(), options, extended == null ? null : extended.info());
      Staging staging = new Staging(options, crs, listener);
      stage(source.parts(), layer, staging, options, load, extended);
      staging.finish();
      LayerInfo loaded = load.commit();
      return staging.report(source.name(), loaded, unusableIn(loaded));
    } catch (GeoCacheException e) {
      throw SourceFaults.at(source.name(), e);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void stage(
      List<Extractor> parts,
      String layer,
      Staging staging,
      LoadOptions options,
      Load load,
      @Nullable StoredLayer extended)
      throws IOException {
    ColumnRecord columns =
        new ColumnRecord(
            extended == null ? load.document() : new FeatureAppender(load, extended), extended);
    DocumentHandler out = new XFirstNames(columns, extended);
    GmlStage gml = new GmlStage(staging, warehouse.functions().reader(), options);
    RepeatedIds ids = extended != null || parts.size() > 1 ? new RepeatedIds(extended) : null;
    TileMerger merger = null;
    for (int i = 0; i < parts.size(); i++) {
      Extractor part = parts.get(i);
      try (Extraction extraction =
          part.opener().open(staging.begin(part.name(), i, parts.size()))) {
        if (extended == null && parts.size() > 1) {
          merger =
              merger == null ? new TileMerger(out, extraction instanceof Extraction.Rows) : merger;
          merger.require(extraction instanceof Extraction.Rows, parts.get(0).name());
        }
        DocumentHandler target = merger == null ? out : merger;
        if (extraction instanceof Extraction.Rows rows) {
          new TableStage(staging, target).run(rows, layer);
        } else if (extraction instanceof Extraction.Markup markup) {
          SecondReading again = new SecondReading(part.opener());
          gml.run(markup.text(), again, ids == null ? target : ids.next(again, target));
        }
      } catch (GeoCacheException e) {
        throw parts.size() == 1 ? e : SourceFaults.at(part.name(), e);
      }
      staging.end();
    }
    if (merger != null) {
      merger.finish();
    }
    columns.finish(load);
    gml.finish();
    if (ids != null) {
      ids.warn(staging);
    }
  }

  /** Links between features are resolved at the commit, so only the layer knows which are dead. */
  private @Nullable Unusable unusableIn(LayerInfo loaded) {
    try (Snapshot snapshot = warehouse.snapshot()) {
      StoredLayer layer = snapshot.find(loaded.name());
      return layer == null || layer.info().version() != loaded.version() ? null : layer.unusable();
    }
  }
}
