package org.geocache.soap;

import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * How an answer or a layer is written as a file.
 *
 * @param name of a GeoPackage's table and of the files in an archive; by default the layer's, or
 *     "answer"
 * @param toCrs the CRS to reproject to, if any
 * @param exact whether CSV leaves a cell that a spreadsheet would run without an apostrophe
 * @param zipped whether CSV comes in a zip archive with its {@code .csvt} and {@code .prj}
 */
public record FileOptions(
    @Nullable String name, @Nullable String toCrs, boolean exact, boolean zipped) {
  public static final FileOptions DEFAULT = new FileOptions(null, null, false, false);

  /** Reads the {@code output} of a request. */
  public static FileOptions from(Message request) {
    Message file = request.find("output");
    return file == null
        ? DEFAULT
        : new FileOptions(
            file.optionalText("name"),
            file.optionalText("toCrs"),
            file.flag("exact", false),
            file.flag("zipped", false));
  }

  Message addTo(Message request) {
    return equals(DEFAULT)
        ? request
        : request.add(
            Message.of("output")
                .add("name", name)
                .add("toCrs", toCrs)
                .add("exact", exact)
                .add("zipped", zipped));
  }

  /** What takes the text of an answer, which for a binary format is base 64. */
  OutputStream decoding(Format format, OutputStream out) {
    boolean binary =
        format == Format.GPKG
            || format == Format.SHP
            || format == Format.PNG
            || (format == Format.CSV && zipped);
    return binary ? new Base64Decoding(out) : out;
  }
}
