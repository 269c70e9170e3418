package org.geocache.query.parse;

import java.util.Map;
import java.util.TreeMap;
import org.geocache.GeoCacheException;

/** The changes that turn the paper's spelling into XQuery. None adds or removes a line. */
public final class Translation {
  record Change(int length, String replacement) {}

  private final QueryText source;
  private final Map<Integer, Change> byOffset;

  Translation(QueryText source, Map<Integer, Change> byOffset) {
    this.source = source;
    this.byOffset = new TreeMap<>(byOffset);
  }

  boolean isIdentity() {
    return byOffset.isEmpty();
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Map.Entry<Integer, Change> change : byOffset.entrySet()) {
      text.append(source.text(), copied, change.getKey()).append(change.getValue().replacement());
      copied = change.getKey() + change.getValue().length();
    }
    return text.append(source.text(), copied, source.text().length()).toString();
  }

  /** An error in {@link #text}, with its column counted in what the user wrote. */
  public GeoCacheException located(GeoCacheException error) {
    if (isIdentity() || error.line() == 0) {
      return error;
    }
    int lineStart = 0;
    for (int line = 1; line < error.line(); line++) {
      lineStart = Math.max(lineStart, source.text().indexOf('\n', lineStart) + 1);
    }
    int at = lineStart + Math.max(0, error.column() - 1);
    for (Map.Entry<Integer, Change> entry : byOffset.entrySet()) {
      Change change = entry.getValue();
      if (entry.getKey() >= lineStart && entry.getKey() + change.replacement().length() <= at) {
        at -= change.replacement().length() - change.length();
      }
    }
    return source.failure(error.kind(), error.getMessage(), at, error);
  }
}
