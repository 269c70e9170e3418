package org.geocache.xml;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A start tag: a name, the namespaces declared on it, and its attributes in document order. */
public record Tag(Name name, List<Declaration> declarations, List<Attribute> attributes) {
  /** An {@code xmlns} declaration. The default namespace has the empty prefix. */
  public record Declaration(String prefix, String namespace) {}

  /** An attribute that is not a namespace declaration. */
  public record Attribute(Name name, String value) {}

  public static Tag of(Name name, Attribute... attributes) {
    return new Tag(name, List.of(), List.of(attributes));
  }

  /** This tag with more attributes after its own. Each replaces one of its name. */
  public Tag with(List<Attribute> more) {
    List<Attribute> all = new ArrayList<>(attributes);
    for (Attribute added : more) {
      all.removeIf(own -> own.name().is(added.name().namespace(), added.name().local()));
      all.add(added);
    }
    return new Tag(name, declarations, List.copyOf(all));
  }

  /**
   * This tag with an unqualified attribute set where it stands, or removed if the value is null.
   */
  public Tag with(String attribute, @Nullable String value) {
    List<Attribute> all = new ArrayList<>(attributes);
    int at = 0;
    while (at < all.size() && !all.get(at).name().is("", attribute)) {
      at++;
    }
    if (at < all.size()) {
      all.remove(at);
    }
    if (value != null) {
      all.add(at, new Attribute(Name.of(attribute), value));
    }
    return new Tag(name, declarations, all);
  }

  public @Nullable String attribute(String namespace, String local) {
    for (Attribute attribute : attributes) {
      if (attribute.name().is(namespace, local)) {
        return attribute.value();
      }
    }
    return null;
  }
}
