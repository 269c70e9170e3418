package org.geocache.server.answer;

import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.Stream;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.answer.Output;
import org.geocache.answer.OutputFormat;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.Report;
import org.geocache.etl.export.Export;
import org.geocache.functions.GeoFunctions;
import org.geocache.server.map.Drawing;
import org.geocache.server.map.MapRequest;
import org.geocache.server.map.PngMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes a query's answer in any format.
 *
 * @param map how a map is drawn
 * @param meter hears of the bytes that wait for the last item
 */
public record AnswerOutput(
    QueryEngine engine, GeoFunctions functions, Output output, MapRequest map, Export.Meter meter) {

  /**
   * Runs the query. The report's warnings include those of the format.
   *
   * @param beside also gets the geometries, if it is not null
   */
  public Report write(Query query, OutputStream out, @Nullable Drawing beside) throws IOException {
    OutputFormat format = output.format();
    if (format == OutputFormat.XML && output.crs() == null && beside == null) {
      return engine.run(query, out);
    }
    Drawing drawing = beside == null && format.isMap() ? new Drawing() : beside;
    try (Export export = new Export(output, out, functions, meter)) {
      Report report =
          engine.run(query, writer(export, format.isMap() ? null : export.items(), drawing));
      if (drawing != null && format == OutputFormat.SVG) {
        drawing.render(map, out, query.cancellation());
      } else if (drawing != null && format == OutputFormat.PNG) {
        PngMap.render(drawing, map, out, query.cancellation());
      }
      return new Report(
          report.match(),
          report.items(),
          report.coverage(),
          report.warehouseReads(),
          report.millis(),
          report.explanation(),
          Stream.concat(report.warnings().stream(), export.warnings().stream()).toList());
    }
  }

  private ItemWriter writer(Export export, @Nullable ItemWriter items, @Nullable Drawing drawing) {
    return new ItemWriter() {
      @Override
      public void write(Item item) throws IOException {
        if (items != null) {
          items.write(item);
        }
        if (drawing != null) {
          drawing.write(export.placed(item));
          meter.holds(drawing.bytes());
        }
      }

      @Override
      public void finish() throws IOException {
        if (items != null) {
          items.finish();
        }
        if (drawing != null) {
          drawing.finish();
        }
      }
    };
  }
}
