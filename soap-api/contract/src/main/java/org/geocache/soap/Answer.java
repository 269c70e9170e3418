package org.geocache.soap;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The items of one execution of a query, and its map.
 *
 * @param items each as the XML format prints it; a shape's {@code data-item} counts them from 1
 * @param svg null unless the request had {@link QueryRequest#withMap}
 * @param drawing the name under which the server keeps the shapes for {@link
 *     GeoCacheClient#redraw}; null without a map
 */
public record Answer(
    List<String> items, @Nullable String svg, @Nullable String drawing, QueryReport report) {}
