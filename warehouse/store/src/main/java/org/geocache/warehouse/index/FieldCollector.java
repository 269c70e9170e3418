package org.geocache.warehouse.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.LayerInfo.FieldType;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** Gathers the features' child elements as fields, in the order in which features have them. */
final class FieldCollector {
  private final Map<String, Column> byName = new HashMap<>();
  private final @Nullable Column[] byNumber;
  private final Column beforeFirst = new Column("");

  FieldCollector(List<Name> names) {
    byNumber = new Column[names.size()];
  }

  void add(TokenView feature, List<GeometryReference> references) {
    if (!references.isEmpty() && references.get(0).at() == feature.at()) {
      return;
    }
    byte[] tokens = feature.tokens();
    Column previous = beforeFirst;
    int next = 0;
    for (TokenView child : feature.children()) {
      while (next < references.size() && references.get(next).at() < child.at()) {
        next++;
      }
      int geometry = next < references.size() ? references.get(next).at() : -1;
      Column column = column(child, Tokens.argument(tokens, child.at()), previous);
      List<TokenView> inner = child.children();
      if (child.at() == geometry || (inner.size() == 1 && inner.get(0).at() == geometry)) {
        column.geometry = true;
      } else if (!inner.isEmpty()) {
        column.nested = true;
      } else if (!column.text) {
        String value = child.text();
        byte[] utf8 = value.getBytes(UTF_8);
        if (XsDouble.isValid(utf8, 0, utf8.length)) {
          column.number = true;
        } else if (value.isBlank()) {
          column.empty = true;
        } else {
          column.text = true;
        }
      }
      previous = column;
    }
  }

  List<LayerInfo.Field> fields() {
    List<LayerInfo.Field> fields = new ArrayList<>();
    for (Column column = beforeFirst.next; column != null; column = column.next) {
      fields.add(new LayerInfo.Field(column.name, column.type()));
    }
    return List.copyOf(fields);
  }

  // A null has no element, so a field may first show late. It goes after its left neighbour.
  private Column column(TokenView child, int number, Column previous) {
    Column column = byNumber[number];
    if (column == null) {
      column = byName.computeIfAbsent(child.name().qualified(), previous::insertAfter);
      byNumber[number] = column;
    }
    return column;
  }

  private static final class Column {
    final String name;
    @Nullable Column next;
    boolean number;
    boolean text;
    boolean empty;
    boolean geometry;
    boolean nested;

    Column(String name) {
      this.name = name;
    }

    Column insertAfter(String other) {
      Column inserted = new Column(other);
      inserted.next = next;
      next = inserted;
      return inserted;
    }

    FieldType type() {
      if (nested || (geometry && (text || number))) {
        return FieldType.NESTED;
      }
      if (geometry) {
        return FieldType.GEOMETRY;
      }
      return text || empty ? FieldType.TEXT : FieldType.NUMBER;
    }
  }
}
