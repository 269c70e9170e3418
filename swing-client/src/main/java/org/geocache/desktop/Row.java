package org.geocache.desktop;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geocache.GeoCacheException;
import org.geocache.geometry.Shape;
import org.geocache.gml.AxisOrder;
import org.geocache.gml.Decimals;
import org.geocache.gml.GmlReader;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.geocache.xml.XmlParser;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * An item of an answer, read for the table.
 *
 * @param index its place in the answer, from 0
 * @param values its fields in order
 * @param geometry its geometries in a few words; empty if it has none
 */
record Row(int index, String text, Map<String, String> values, String geometry) {
  private static final GmlReader GML = new GmlReader(AxisOrder.EPSG);

  static Row of(int index, String text) {
    Element element = parse(text);
    if (element == null) {
      return new Row(index, text, Map.of("value", text), "");
    }
    Map<String, String> values = new LinkedHashMap<>();
    element.tag().attributes().forEach(a -> values.put(a.name().local(), a.value()));
    element.children().stream()
        .filter(c -> c.children().isEmpty())
        .forEach(c -> values.put(c.name().local(), c.text()));
    return new Row(index, text, values, describe(GML.outermost(TreeView.of(element))));
  }

  /** The item as an element, or null if it is text or another kind of node. */
  static @Nullable Element parse(String text) {
    try {
      return text.startsWith("<") ? XmlParser.parse(text) : null;
    } catch (GeoCacheException onlyText) {
      return null;
    }
  }

  private static String describe(List<ElementView> geometries) {
    if (geometries.size() > 3) {
      return Wording.count(geometries.size()) + " geometries";
    }
    return geometries.stream().map(Row::describe).collect(Collectors.joining("; "));
  }

  private static String describe(ElementView geometry) {
    String type = geometry.name().local();
    try {
      Shape shape = GML.read(geometry);
      if (shape.vertices() != 1) {
        return type + ", " + Wording.count(shape.vertices()) + " vertices";
      }
      Envelope at = shape.envelope();
      return type
          + " ("
          + Decimals.format(at.getMinX())
          + " "
          + Decimals.format(at.getMinY())
          + ")";
    } catch (GeoCacheException unreadable) {
      return type + ": " + unreadable.getMessage();
    }
  }
}
