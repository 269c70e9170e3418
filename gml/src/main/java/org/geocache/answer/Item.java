package org.geocache.answer;

import java.util.List;
import org.geocache.geometry.Shape;
import org.geocache.xml.Element;
import org.jspecify.annotations.Nullable;

/**
 * One item of an answer.
 *
 * @param text the item as the XML format prints it, without the line end
 * @param element its tree, if it is an element or a document
 * @param geometries the outermost geometries in it, in document order, x before y
 */
public record Item(
    String text, @Nullable Element element, List<Located> geometries, Provenance provenance) {
  public Item(String text, @Nullable Element element, List<Located> geometries) {
    this(text, element, geometries, Provenance.NONE);
  }

  /**
   * A geometry of an item, and where it came from.
   *
   * @param element the element of the item's tree that it was read from, by identity
   * @param layer the layer that stores it, or null if the query made it or eXist answered
   * @param cached whether the probe supplied it, as opposed to the remainder
   */
  public record Located(Shape shape, Element element, @Nullable String layer, boolean cached) {}
}
