package org.geocache.semantic.predicate;

import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** One downward step of a path. A null namespace or local name is a wildcard. */
public record Step(Axis axis, @Nullable String namespace, @Nullable String local) {
  /** Any child element. */
  public static final Step ANY_CHILD = new Step(Axis.CHILD, null, null);

  public static final Step ANY_ATTRIBUTE = new Step(Axis.ATTRIBUTE, null, null);

  public static final Step INSTANT = new Step(Axis.INSTANT, null, null);

  /** Where a step goes. */
  public enum Axis {
    CHILD,
    DESCENDANT,
    ATTRIBUTE,
    TEXT,
    /** From a date or a time to its place on the time line. Only a condition's field ends so. */
    INSTANT
  }

  public boolean matches(Name name) {
    return matches(name.namespace(), name.local());
  }

  public boolean matches(String otherNamespace, String otherLocal) {
    return (local == null || local.equals(otherLocal))
        && (namespace == null || namespace.equals(otherNamespace));
  }

  @Override
  public String toString() {
    String name = local == null ? "*" : "".equals(namespace) ? local : "*:" + local;
    return switch (axis) {
      case CHILD -> "/" + name;
      case DESCENDANT -> "//" + name;
      case ATTRIBUTE -> "/@" + name;
      case TEXT -> "/text()";
      case INSTANT -> "/instant()";
    };
  }
}
