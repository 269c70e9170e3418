package org.geocache.desktop;

import java.util.List;
import java.util.stream.Stream;

/** The queries that were run, the latest first, each once. */
final class History {
  private static final String KEY = "history";
  private static final int MAX_QUERIES = 25;

  private final Settings settings;

  History(Settings settings) {
    this.settings = settings;
  }

  List<String> queries() {
    return settings.list(KEY);
  }

  void add(String query) {
    settings.putList(
        KEY,
        Stream.concat(Stream.of(query.strip()), queries().stream())
            .distinct()
            .limit(MAX_QUERIES)
            .toList());
  }

  void clear() {
    settings.putList(KEY, List.of());
  }
}
