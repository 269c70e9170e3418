package org.geocache.query.algebra;

import org.geocache.warehouse.PathSummary;
import org.jspecify.annotations.Nullable;

/**
 * The test of an axis step. A null namespace or local name is a wildcard.
 *
 * @param written as the query has it
 */
public record NodeTest(
    Kind kind, @Nullable String namespace, @Nullable String local, String written) {
  public static final NodeTest ANY_NODE = new NodeTest(Kind.NODE, null, null, "node()");

  /** What is tested. */
  public enum Kind {
    NAME,
    TEXT,
    NODE,
    /** Any other kind test; {@code written} has its names expanded. */
    OTHER
  }

  public static NodeTest named(String namespace, String local) {
    return new NodeTest(Kind.NAME, namespace, local, namespace.isEmpty() ? local : "*:" + local);
  }

  public boolean matches(PathSummary path) {
    return (namespace == null || namespace.equals(path.namespace()))
        && (local == null || local.equals(path.local()));
  }

  /** Its XQuery, free of prefixes. */
  public String expanded() {
    if (kind != Kind.NAME) {
      return written;
    } else if (namespace == null) {
      return local == null ? "*" : "*:" + local;
    }
    return Names.expanded(namespace, local == null ? "*" : local);
  }
}
