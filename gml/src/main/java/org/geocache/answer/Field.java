package org.geocache.answer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.gml.Gml;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;

/** A named value of an item, as a table's cell or a tooltip shows it. */
public record Field(String name, String value) {
  private static final String XSI = "http://www.w3.org/2001/XMLSchema-instance";

  /**
   * The attributes and text of an item outside its geometries, in document order.
   *
   * <p>Names are local and unique: a nested value is {@code locator.level}, a repeated one {@code
   * name_2}, {@code gml:id} is {@code gml_id}, and an atomic item is {@code value}.
   */
  public static List<Field> allOf(Item item) {
    Element root = item.element();
    if (root == null) {
      return List.of(new Field("value", item.text()));
    }
    Walk walk = new Walk(item);
    if (!walk.isSpatial(root)) {
      walk.visit(root, "");
    }
    return walk.fields;
  }

  /** Whether the value is a number as JSON spells it; {@code 007} is not. */
  public boolean isNumber() {
    int start = value.startsWith("-") ? 1 : 0;
    int at = digits(start);
    if (at == start || (value.charAt(start) == '0' && at > start + 1)) {
      return false;
    }
    if (value.startsWith(".", at)) {
      start = at + 1;
      at = digits(start);
    }
    // Without a sign, 12e45 is far more often a code than a number.
    boolean exponent = value.startsWith("e", at) || value.startsWith("E", at);
    boolean signed = value.startsWith("-", at + 1) || value.startsWith("+", at + 1);
    if (at > start && exponent && (signed || value.indexOf('.') > 0)) {
      start = at + (signed ? 2 : 1);
      at = digits(start);
    }
    return at > start && at == value.length();
  }

  private int digits(int from) {
    int at = from;
    while (at < value.length() && value.charAt(at) >= '0' && value.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  private static final class Walk {
    final List<Field> fields = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> repeats = new HashMap<>();
    private final Item item;

    Walk(Item item) {
      this.item = item;
    }

    @SuppressWarnings("ReferenceEquality") // an item names its geometries by identity
    boolean isSpatial(Element element) {
      for (Item.Located located : item.geometries()) {
        if (located.element() == element) {
          return true;
        }
      }
      return Gml.isGeometry(element.name()) || Gml.is(element.name(), "boundedBy");
    }

    void visit(Element element, String path) {
      String prefix = path.isEmpty() ? "" : path + ".";
      for (Tag.Attribute attribute : element.tag().attributes()) {
        Name name = attribute.name();
        if (!name.namespace().equals(XSI)) {
          String local = Gml.is(name, "id") ? "gml_id" : name.local();
          fields.add(new Field(unique(prefix + local), attribute.value()));
        }
      }
      String own = ownText(element);
      List<Element> children = element.children();
      boolean bare = !path.isEmpty() && children.isEmpty() && element.tag().attributes().isEmpty();
      if (!own.isBlank() || bare) {
        fields.add(new Field(path.isEmpty() ? unique(element.name().local()) : path, own));
      }
      for (Element child : children) {
        if (!isSpatial(child)) {
          visit(child, unique(prefix + child.name().local()));
        }
      }
    }

    private String unique(String name) {
      String free = name;
      while (!taken.add(free)) {
        free = name + "_" + (repeats.merge(name, 1, Integer::sum) + 1);
      }
      return free;
    }

    private static String ownText(Element element) {
      StringBuilder own = new StringBuilder();
      for (Node node : element.content()) {
        if (node instanceof Node.Text text) {
          own.append(text.value());
        }
      }
      return own.toString();
    }
  }
}
