package org.geocache.desktop.editor;

import java.util.List;
import java.util.stream.Stream;
import org.geocache.desktop.session.Settings;

/** The queries that were run, the latest first, each once. */
public final class History {
  private static final String KEY = "history";
  private static final int MAX_QUERIES = 25;

  private final Settings settings;

  public History(Settings settings) {
    this.settings = settings;
  }

  public List<String> queries() {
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

  public void clear() {
    settings.putList(KEY, List.of());
  }
}
