package org.geocache.server.map;

import java.util.IdentityHashMap;
import java.util.StringJoiner;
import org.geocache.answer.Item;
import org.geocache.xml.Element;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * The words that go with a geometry: those of the nearest enclosing element that has fields. So
 * each side of a joined pair, and each feature of a whole document, has its own.
 *
 * @param fields a line for each field
 * @param name the value of the field called "name", or empty
 */
record Caption(String fields, String name) {
  static final Caption NONE = new Caption("", "");

  private static final int MAX_FIELDS = 24;
  private static final int MAX_VALUE_LENGTH = 120;

  /** The caption of each of an item's geometry elements. */
  static IdentityHashMap<Element, Caption> of(Item item) {
    IdentityHashMap<Element, Caption> captions = new IdentityHashMap<>();
    item.geometries().forEach(located -> captions.put(located.element(), NONE));
    Element root = item.element();
    if (root != null && !captions.containsKey(root)) {
      assign(root, null, captions);
    }
    return captions;
  }

  private static void assign(
      Element element, @Nullable Caption outer, IdentityHashMap<Element, Caption> all) {
    Caption caption = outer;
    if (caption == null || element.children().stream().anyMatch(child -> isField(child, all))) {
      Collector collector = new Collector(all);
      collector.exchange(element);
      caption = new Caption(collector.lines.toString(), collector.name);
    }
    for (Element child : element.children()) {
      if (all.containsKey(child)) {
        all.put(child, caption);
      } else if (!isField(child, all)) {
        assign(child, caption, all);
      }
    }
  }

  private static boolean isField(Element element, IdentityHashMap<Element, Caption> geometries) {
    return !geometries.containsKey(element)
        && element.content().stream().noneMatch(Element.class::isInstance);
  }

  static String shorten(String text, int longest) {
    if (text.length() <= longest) {
      return text;
    }
    boolean splitsPair = Character.isLowSurrogate(text.charAt(longest - 1));
    return text.substring(0, splitsPair ? longest - 2 : longest - 1) + "…";
  }

  private static final class Collector {
    final StringJoiner lines = new StringJoiner("\n");
    String name = "";
    private final IdentityHashMap<Element, Caption> geometries;
    private int count;

    Collector(IdentityHashMap<Element, Caption> geometries) {
      this.geometries = geometries;
    }

    void exchange(Element element) {
      if (geometries.containsKey(element) || element.name().local().equals("boundedBy")) {
        return;
      }
      for (Tag.Attribute attribute : element.tag().attributes()) {
        add(attribute.name().local(), attribute.value());
      }
      if (isField(element, geometries)) {
        add(element.name().local(), element.text());
      }
      for (Element child : element.children()) {
        if (count <= 4 * MAX_FIELDS) {
          exchange(child);
        }
      }
    }

    private void add(String field, String text) {
      String value = shorten(text.strip(), MAX_VALUE_LENGTH).replace('\n', ' ');
      if (value.isEmpty()) {
        return;
      }
      if (name.isEmpty() && field.equalsIgnoreCase("name")) {
        name = value;
      }
      if (++count <= MAX_FIELDS + 1) {
        lines.add(count > MAX_FIELDS ? "…" : field + ": " + value);
      }
    }
  }
}
