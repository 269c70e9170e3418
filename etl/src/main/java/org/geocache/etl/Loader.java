package org.geocache.etl;

import java.io.IOException;
import org.geocache.GeoCacheException;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.job.LoadListener;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.LoadReport;
import org.geocache.etl.job.SourceFaults;
import org.geocache.etl.stage.CrsRules;
import org.geocache.etl.stage.FeatureAppender;
import org.geocache.etl.stage.GmlStage;
import org.geocache.etl.stage.Staging;
import org.geocache.etl.stage.TableStage;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.store.Warehouse;
import org.geocache.xml.DocumentHandler;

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
    Extraction.Log log = new Extraction.Log();
    try (Load load = warehouse.load(layer, options.mode());
        Extraction extraction = source.open(log)) {
      StoredLayer extended = options.mode() == Load.Mode.APPEND ? load.previous() : null;
      CrsRules crs =
          new CrsRules(
              warehouse.functions().crs(), options, extended == null ? null : extended.info());
      Staging staging = new Staging(options, crs, log, listener);
      DocumentHandler out =
          extended == null ? load.document() : new FeatureAppender(load, extended);
      if (extraction instanceof Extraction.Rows rows) {
        new TableStage(staging, out).run(rows, layer);
      } else if (extraction instanceof Extraction.Markup markup) {
        new GmlStage(staging, out).run(markup.text());
      }
      staging.finish();
      return staging.report(source.name(), load.commit());
    } catch (GeoCacheException e) {
      throw SourceFaults.at(source.name(), e);
    }
  }
}
