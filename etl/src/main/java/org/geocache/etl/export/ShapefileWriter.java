package org.geocache.etl.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geocache.AtomicFile;
import org.geocache.etl.job.SourceFaults;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.Polygon;

/**
 * Writes a table as a shapefile in a zip archive. One holds points, lines or polygons, so a table
 * with several of these becomes a shapefile for each. That of the first geometry has the plain
 * name, and the rows without one.
 *
 * <p>Headers state sizes, so the rows are measured first and then read again for each file.
 */
final class ShapefileWriter {
  /** Many readers take offsets for signed 32-bit numbers. */
  private static final long MAX_FILE_BYTES = Integer.MAX_VALUE;

  private static final List<String> KINDS = List.of("points", "lines", "polygons");

  private interface RecordReader {
    void accept(TableRow row, List<Geometry> parts) throws IOException;
  }

  private final Table table;
  private final Export export;
  private final DbfWriter fields;
  private final Map<Integer, ShapesFile> byDimension = new LinkedHashMap<>();
  private long shapeless;
  private long divided;

  ShapefileWriter(Table table) {
    this.table = table;
    export = table.export();
    fields = new DbfWriter(table);
  }

  void write() throws IOException {
    table.read(this::measure);
    if (byDimension.isEmpty()) {
      byDimension.put(0, new ShapesFile(0));
    }
    fields.decide();
    String prj = table.prj();
    Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
    List<String> contents = new ArrayList<>();
    byDimension.forEach(
        (dimension, shapes) -> {
          boolean first = files.isEmpty();
          String suffix = first ? "" : "_" + KINDS.get(dimension);
          shapes.addNulls(first ? shapeless : 0);
          requireFit(suffix + ".shp", shapes.bytes());
          requireFit(suffix + ".dbf", fields.bytes(shapes.records()));
          addFiles(files, suffix, dimension, shapes);
          if (prj != null) {
            files.put(suffix + ".prj", Archive.text(prj));
          }
          contents.add("the " + KINDS.get(dimension) + " are in " + table.name() + suffix + ".shp");
          if (shapes.lackingHeights() > 0) {
            export.warn(
                "all of %s%s.shp must have heights, so %s got the height 0 where there was none"
                    .formatted(
                        table.name(),
                        suffix,
                        Losses.count(shapes.lackingHeights(), "feature", "features")));
          }
        });
    Archive.write(table, files);
    if (contents.size() > 1) {
      export.warn(
          "a shapefile has one type of geometry, so "
              + String.join(", ", contents)
              + (divided == 0
                  ? ""
                  : "; several of them have a part of "
                      + Losses.count(divided, "feature", "features")));
    }
  }

  private void measure(TableRow row) {
    fields.measure(row);
    Map<Integer, List<Geometry>> parts = partsByDimension(row);
    shapeless += parts.isEmpty() ? 1 : 0;
    divided += parts.size() > 1 ? 1 : 0;
    parts.forEach(
        (dimension, some) -> byDimension.computeIfAbsent(dimension, ShapesFile::new).measure(some));
    if (byDimension.containsKey(0)
        && table.geometryTypes().contains(Geometry.TYPENAME_MULTIPOINT)) {
      byDimension.get(0).useMultiPoints();
    }
  }

  private void addFiles(
      Map<String, AtomicFile.Content> files, String suffix, int dimension, ShapesFile shapes) {
    boolean first = suffix.isEmpty();
    files.put(
        suffix + ".shp",
        out -> {
          shapes.startShapes(out);
          read(dimension, first, (row, parts) -> shapes.writeShape(parts, out));
        });
    files.put(
        suffix + ".shx",
        out -> {
          shapes.startIndex(out);
          read(dimension, first, (row, parts) -> shapes.writeIndexEntry(parts, out));
        });
    files.put(
        suffix + ".dbf",
        out -> {
          fields.start(shapes.records(), out);
          read(dimension, first, (row, parts) -> fields.write(row, out));
          fields.end(out);
        });
    files.put(suffix + ".cpg", Archive.text("UTF-8"));
  }

  private void read(int dimension, boolean withShapeless, RecordReader reader) throws IOException {
    table.read(
        row -> {
          Map<Integer, List<Geometry>> parts = partsByDimension(row);
          if (parts.isEmpty() ? withShapeless : parts.containsKey(dimension)) {
            reader.accept(row, parts.getOrDefault(dimension, List.of()));
          }
        });
  }

  /** The points, the lines and the rings of a row. */
  private static Map<Integer, List<Geometry>> partsByDimension(TableRow row) {
    Map<Integer, List<Geometry>> parts = new TreeMap<>();
    Geometry geometry = row.geometry();
    if (geometry != null) {
      geometry.apply(
          (GeometryFilter)
              part -> {
                if (!part.isEmpty() && !(part instanceof GeometryCollection)) {
                  parts
                      .computeIfAbsent(part.getDimension(), unused -> new ArrayList<>())
                      .addAll(
                          part instanceof Polygon polygon
                              ? Winding.CLOCKWISE_SHELL.rings(polygon)
                              : List.of(part));
                }
              });
    }
    return parts;
  }

  private void requireFit(String suffix, long bytes) {
    if (bytes > MAX_FILE_BYTES) {
      throw SourceFaults.overLimit(
          "%s%s would have %s bytes, and a shapefile's limit is 2 GB; write a GeoPackage"
              .formatted(table.name(), suffix, bytes));
    }
  }
}
