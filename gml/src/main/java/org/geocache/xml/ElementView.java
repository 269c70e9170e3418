package org.geocache.xml;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An element in its document, whoever holds that document: eXist, Saxon or a load. GML is read
 * through this view, so that all three compute with the same geometry.
 */
public interface ElementView {
  /** How far GML puts {@code boundedBy} from the start of a feature, at most, in real files. */
  int BOUNDED_BY_REACH = 8;

  Name name();

  @Nullable String attribute(String namespace, String local);

  /** The child elements. */
  List<? extends ElementView> children();

  /** The first child elements, up to a number. A collection may have a million. */
  default List<? extends ElementView> children(int max) {
    List<? extends ElementView> all = children();
    return all.size() <= max ? all : all.subList(0, max);
  }

  /** The data of the first child node, if that is a processing instruction with this target. */
  @Nullable String instruction(String target);

  /** Whether this is part of a layer or a copy of such a part, and not something a query made. */
  default boolean isStored() {
    ElementView parent = parent();
    return parent != null && parent.isStored();
  }

  /** The string value: all descendant text, in order. */
  String text();

  @Nullable ElementView parent();

  /**
   * The {@code gml:boundedBy} among the first {@link #BOUNDED_BY_REACH} child elements, if any.
   * Inheriting an {@code srsName} asks this of a collection, which may have a million children.
   */
  @Nullable ElementView boundedBy();

  /** The first element of this document whose {@code gml:id} or {@code gid} is {@code id}. */
  @Nullable ElementView elementWithId(String id);
}
