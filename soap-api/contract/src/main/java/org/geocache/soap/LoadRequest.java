package org.geocache.soap;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Data to be staged and loaded. Start from {@link #of}.
 *
 * @param files the source, and then the files that belong beside it
 * @param layer by default the source's name without its extension
 * @param crs the source's CRS, such as {@code EPSG:4326}, if it does not say so itself
 * @param toCrs the CRS to reproject to
 * @param repair whether to mend invalid geometries
 * @param options other options of {@code geocache load}, without dashes; a flag's value is true
 */
public record LoadRequest(
    List<Path> files,
    @Nullable String layer,
    @Nullable String crs,
    @Nullable String toCrs,
    Mode mode,
    boolean repair,
    Map<String, List<String>> options) {
  private static final List<String> SIDECARS = List.of("shx", "dbf", "prj", "cpg", "csvt");

  /** What to do if the layer exists. */
  public enum Mode {
    /** Fail. */
    CREATE,
    REPLACE,
    APPEND
  }

  /** Loads a file; a shapefile or CSV file takes its companions ({@code .dbf}, {@code .prj}…). */
  public static LoadRequest of(Path source) {
    List<Path> files = new ArrayList<>(List.of(source));
    String name = lowerName(source);
    if (Files.isRegularFile(source) && (name.endsWith(".shp") || name.endsWith(".csv"))) {
      String stem = name.substring(0, name.length() - 3);
      List<String> wanted = SIDECARS.stream().map(extension -> stem + extension).toList();
      try (Stream<Path> siblings = Files.list(source.toAbsolutePath().resolveSibling("."))) {
        siblings.filter(file -> wanted.contains(lowerName(file))).sorted().forEach(files::add);
      } catch (IOException | UncheckedIOException e) {
        throw new GeoCacheFault(
            GeoCacheFault.Kind.INPUT, source + ": its folder cannot be listed", 0, 0, e);
      }
    }
    return new LoadRequest(List.copyOf(files), null, null, null, Mode.CREATE, false, Map.of());
  }

  private static String lowerName(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  public LoadRequest withLayer(@Nullable String value) {
    return new LoadRequest(files, value, crs, toCrs, mode, repair, options);
  }

  public LoadRequest withCrs(@Nullable String value) {
    return new LoadRequest(files, layer, value, toCrs, mode, repair, options);
  }

  public LoadRequest withToCrs(@Nullable String value) {
    return new LoadRequest(files, layer, crs, value, mode, repair, options);
  }

  public LoadRequest withMode(Mode value) {
    return new LoadRequest(files, layer, crs, toCrs, value, repair, options);
  }

  public LoadRequest withRepair(boolean value) {
    return new LoadRequest(files, layer, crs, toCrs, mode, value, options);
  }

  public LoadRequest withOptions(Map<String, List<String>> value) {
    return new LoadRequest(files, layer, crs, toCrs, mode, repair, value);
  }

  Message toMessage(String ticket) {
    Message load = Message.of("load");
    for (int i = 0; i < files.size(); i++) {
      Message file = Message.of("file").add("name", String.valueOf(files.get(i).getFileName()));
      load.add(file.addAttachment("data", Mtom.contentId(i)));
    }
    load.add("layer", layer).add("crs", crs).add("toCrs", toCrs).add("mode", mode);
    load.add("repair", repair);
    options.forEach(
        (name, values) ->
            values.forEach(
                value -> load.add(Message.of("option").add("name", name).add("value", value))));
    return load.add("ticket", ticket);
  }
}
