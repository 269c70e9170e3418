package org.geocache.desktop.answer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geocache.answer.Field;
import org.geocache.answer.Item;
import org.geocache.answer.Items;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.geometry.Shape;
import org.geocache.gml.Decimals;
import org.locationtech.jts.geom.Envelope;

/**
 * An item of an answer, read for the table.
 *
 * @param index its place in the answer, from 0
 * @param values its fields in order
 * @param geometry its geometries in a few words; empty if it has none
 */
record Row(int index, String text, Map<String, String> values, String geometry) {
  private static final int MAX_DESCRIBED = 3;

  static Row of(int index, String text) {
    Item item = Items.parse(text);
    Map<String, String> values = new LinkedHashMap<>();
    Field.allOf(item).forEach(field -> values.put(field.name(), field.value()));
    List<Item.Located> geometries = item.geometries();
    String geometry =
        geometries.size() > MAX_DESCRIBED
            ? DisplayText.count(geometries.size()) + " geometries"
            : geometries.stream().map(Row::describe).collect(Collectors.joining("; "));
    return new Row(index, text, values, geometry);
  }

  private static String describe(Item.Located geometry) {
    String type = geometry.element().name().local();
    Shape shape = geometry.shape();
    if (shape.vertices() != 1) {
      return type + ", " + DisplayText.count(shape.vertices()) + " vertices";
    }
    Envelope at = shape.envelope();
    return type + " (" + Decimals.format(at.getMinX()) + " " + Decimals.format(at.getMinY()) + ")";
  }
}
