package org.geocache.answer;

import org.jspecify.annotations.Nullable;

/**
 * How an answer or a layer is to be written.
 *
 * @param name of a GeoPackage's table, and of the files in an archive
 * @param crs the CRS to reproject to, if any
 * @param exact whether CSV leaves a cell that a spreadsheet would run as it is
 * @param zipped whether the output is an archive of a file and its companions; a shapefile always
 *     is, CSV may be, and nothing else is
 */
public record Output(
    OutputFormat format, String name, @Nullable String crs, boolean exact, boolean zipped) {
  public Output {
    name = name.isBlank() ? "_" : name.replaceAll("[/\\\\\\p{Cc}]", "_");
    zipped = format == OutputFormat.SHP || (zipped && format == OutputFormat.CSV);
  }

  public static Output of(OutputFormat format) {
    return new Output(format, "answer", null, false, false);
  }

  public Output named(String other) {
    return new Output(format, other, crs, exact, zipped);
  }

  public boolean isBinary() {
    return zipped || format.isBinary();
  }
}
