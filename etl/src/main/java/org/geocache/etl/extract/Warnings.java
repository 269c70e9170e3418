package org.geocache.etl.extract;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects warnings: the first few of each kind in full, and a count of the rest. */
public final class Warnings {
  private static final int SHOWN = 5;
  private static final int MAX_KINDS = 100;

  private final Map<String, Kind> kinds = new LinkedHashMap<>();

  private static final class Kind {
    final List<String> shown = new ArrayList<>();
    long count;
  }

  /** Adds a warning about the whole source, once. */
  public void add(String message) {
    if (!kinds.containsKey(message)) {
      add(message, message);
    }
  }

  /** Adds a warning that may recur. The kind completes "and 12 more …". */
  public void add(String kind, String message) {
    boolean room = kinds.size() < MAX_KINDS || kinds.containsKey(kind);
    Kind seen = kinds.computeIfAbsent(room ? kind : "other warnings", key -> new Kind());
    if (seen.count++ < SHOWN) {
      seen.shown.add(message);
    }
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    kinds.forEach(
        (name, kind) -> {
          lines.addAll(kind.shown);
          if (kind.count > SHOWN) {
            lines.add("and " + (kind.count - SHOWN) + " more " + name);
          }
        });
    return lines;
  }
}
