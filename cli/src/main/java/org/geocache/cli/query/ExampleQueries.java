package org.geocache.cli.query;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.geocache.gxq.QueryFile;

/** The queries for the demo town in {@code queries/}, which the jar carries too. */
public final class ExampleQueries {
  public static final List<String> FILES =
      List.of(
          "window.xq",
          "point.xq",
          "disc.xq",
          "nearest.xq",
          "attributes.xq",
          "distance-join.xq",
          "intersects-join.xq",
          "bridges.xq",
          "group-by.xq",
          "without.xq",
          "buffer.xq",
          "map.xq");

  /** An example. Its title is the first line of its opening comment. */
  public record Example(String title, String text) {}

  private ExampleQueries() {}

  public static List<Example> all() {
    return FILES.stream()
        .map(ExampleQueries::text)
        .map(text -> new Example(text.substring("(: ".length(), text.indexOf(".\n")), text))
        .toList();
  }

  public static String text(String file) {
    try (InputStream in = ExampleQueries.class.getResourceAsStream("examples/" + file)) {
      return QueryFile.read(Objects.requireNonNull(in, file), file);
    } catch (IOException damagedJar) {
      throw new UncheckedIOException(damagedJar);
    }
  }
}
