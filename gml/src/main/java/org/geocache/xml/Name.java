package org.geocache.xml;

/** An XML name as written. An absent prefix or namespace is the empty string. */
public record Name(String prefix, String namespace, String local) {
  /** A name in no namespace. */
  public static Name of(String local) {
    return new Name("", "", local);
  }

  /** Whether this is the given name, whatever its prefix. */
  public boolean is(String otherNamespace, String otherLocal) {
    return local.equals(otherLocal) && namespace.equals(otherNamespace);
  }

  /** The name as it stands in a tag. */
  public String qualified() {
    return prefix.isEmpty() ? local : prefix + ":" + local;
  }
}
