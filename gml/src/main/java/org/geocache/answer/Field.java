package org.geocache.answer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.geocache.column.ColumnType;
import org.geocache.column.Columns;
import org.geocache.gml.Gml;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;

/**
 * A named value of an item, as a table's cell or a tooltip shows it.
 *
 * @param declared the type of the column that it came from
 */
public record Field(String name, String value, ColumnType declared, boolean present) {
  private static final String XSI = "http://www.w3.org/2001/XMLSchema-instance";

  /** A cell without a value. */
  public static Field absent(String name) {
    return new Field(name, "", ColumnType.UNKNOWN, false);
  }

  public Field(String name, String value, ColumnType declared) {
    this(name, value, declared, true);
  }

  public Field(String name, String value) {
    this(name, value, ColumnType.UNKNOWN);
  }

  /**
   * The attributes and text of an item outside its geometries, in document order.
   *
   * <p>Names are local and unique: a nested value is {@code locator.level}, a repeated one {@code
   * name_2}, {@code gml:id} is {@code gml_id}, and an atomic item is {@code value}.
   */
  public static List<Field> allOf(Item item) {
    return allOf(item, Provenance.NONE);
  }

  /** Like {@link #allOf}, with the declared types, which may take a look at the layers. */
  public static List<Field> typed(Item item) {
    return allOf(item, item.provenance());
  }

  private static List<Field> allOf(Item item, Provenance provenance) {
    Element root = item.element();
    List<Field> cells = item.provenance().cells();
    if (cells != null) {
      return cells;
    } else if (root == null) {
      return List.of(new Field("value", item.text()));
    }
    Walk walk = new Walk(item, provenance);
    if (!walk.isSpatial(root)) {
      walk.visit(root, "", provenance.byName());
    }
    return walk.fields;
  }

  private static final class Walk {
    final List<Field> fields = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> repeats = new HashMap<>();
    private final Set<Element> located = Collections.newSetFromMap(new IdentityHashMap<>(2));

    private final Provenance provenance;

    Walk(Item item, Provenance provenance) {
      item.geometries().forEach(geometry -> located.add(geometry.element()));
      this.provenance = provenance;
    }

    /**
     * What a query has put around bare positions looks like a schema's own geometry, but has
     * fields.
     */
    boolean isSpatial(Element element) {
      return located.contains(element)
          || Gml.is(element.name(), "boundedBy")
          || (Gml.isGeometry(element) && !holdsLocated(element));
    }

    private boolean holdsLocated(Element element) {
      return element.children().stream()
          .anyMatch(child -> located.contains(child) || holdsLocated(child));
    }

    void visit(Element element, String path, Columns around) {
      Columns table = Objects.requireNonNullElse(provenance.tableOf(element), around);
      String prefix = path.isEmpty() ? "" : path + ".";
      for (Tag.Attribute attribute : element.tag().attributes()) {
        Name name = attribute.name();
        if (!name.namespace().equals(XSI) && !isShadowedRowNumber(name, element)) {
          String local = Gml.is(name, "id") ? "gml_id" : name.local();
          fields.add(
              new Field(
                  unique(prefix + local),
                  attribute.value(),
                  Items.isRow(element) ? ColumnType.UNKNOWN : table.typeOf(local)));
        }
      }
      String own = ownText(element);
      List<Element> children = element.children();
      boolean bare = !path.isEmpty() && children.isEmpty() && element.tag().attributes().isEmpty();
      if (!own.isBlank() || bare) {
        String local = element.name().local();
        fields.add(new Field(path.isEmpty() ? unique(local) : path, own, table.typeOf(local)));
      }
      for (Element child : children) {
        if (!isSpatial(child)) {
          visit(child, unique(prefix + child.name().local()), table);
        }
      }
    }

    /** A row's number must not take the name of the source's own field. */
    private static boolean isShadowedRowNumber(Name attribute, Element element) {
      return attribute.is("", "fid")
          && Items.isRow(element)
          && element.children().stream().anyMatch(child -> child.name().is("", "fid"));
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
