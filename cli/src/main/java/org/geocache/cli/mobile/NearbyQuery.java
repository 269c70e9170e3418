package org.geocache.cli.mobile;

import java.util.stream.Stream;
import org.geocache.GeoCacheException;
import org.geocache.mobile.Query;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code nearby} asks at each position. */
final class NearbyQuery {
  private static final int NEIGHBOURS = 5;

  @Option(
      names = {"-k", "--nearest"},
      paramLabel = "K",
      description = "Ask for the K nearest features. The default, with 5.")
  private @Nullable Integer nearest;

  @Option(names = "--radius", paramLabel = "R", description = "Ask for the features within R.")
  private @Nullable Double radius;

  @Option(
      names = "--where",
      paramLabel = "FILTER",
      description = "With --radius: a comparison such as 'POP >= 500'.")
  private @Nullable String filter;

  @Option(
      names = "--window",
      paramLabel = "SIDE",
      description = "Ask for the features in a square of this side.")
  private @Nullable Double window;

  @Option(
      names = "--join",
      paramLabel = "LAYER",
      description = "With --window: pair them with this layer's features within --distance.")
  private @Nullable String other;

  @Option(names = "--distance", paramLabel = "D", description = "The join's distance. Default: 0.")
  private @Nullable Double distance;

  /** The query at a position; options that do not go together are a {@link GeoCacheException}. */
  Query at(String layer, double x, double y) {
    require(
        Stream.of(nearest, radius, window).filter(given -> given != null).count() <= 1,
        "give only one of --nearest, --radius and --window");
    require(filter == null || radius != null, "--where needs --radius");
    require(other == null || window != null, "--join needs --window");
    require(distance == null || other != null, "--distance needs --join");
    if (radius != null) {
      return filter == null
          ? Query.circle(layer, x, y, radius)
          : Query.circle(layer, x, y, radius, filter);
    }
    if (window == null) {
      return Query.nearest(layer, x, y, nearest == null ? NEIGHBOURS : nearest);
    }
    require(window >= 0, "--window must be 0 or more");
    double half = window / 2;
    Query square = Query.window(layer, x - half, y - half, x + half, y + half);
    return other == null ? square : Query.join(square, other, distance == null ? 0 : distance);
  }

  /** The top-level element that --where names, or null if it names none. */
  @Nullable String filteredField() {
    return filter == null || filter.strip().startsWith("@")
        ? null
        : filter.split("[=!<>/]", 2)[0].strip();
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new GeoCacheException(GeoCacheException.Kind.INPUT, message);
    }
  }
}
