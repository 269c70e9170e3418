package org.geocache.column;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geocache.xml.Node;

/**
 * The columns of a layer that came from a table, in their order.
 *
 * <p>The layer's document ends in a processing instruction that records them, so they go wherever
 * the document goes, and no path through its elements meets them:
 *
 * <pre>{@code <?geocache-columns 1 id:text:id NAME:text POP:integer:null?>}</pre>
 *
 * <p>It comes last because a source may show its types only row by row. The number is its version.
 */
public final class Columns {
  public static final String TARGET = "geocache-columns";
  public static final Columns NONE = new Columns(List.of());

  private static final String VERSION = "1";

  private final Map<String, Column> byName = new LinkedHashMap<>();

  /** Columns of one name become one. */
  public Columns(Collection<Column> columns) {
    columns.forEach(column -> byName.merge(column.name(), column, Column::or));
  }

  /** Reads the data of an instruction. One of another version records nothing. */
  public static Columns parse(String data) {
    String[] words = data.strip().split("\\s+", -1);
    List<Column> columns = new ArrayList<>();
    for (int i = 1; i < words.length && words[0].equals(VERSION); i++) {
      List<String> parts = List.of(words[i].split(":", -1));
      if (parts.size() > 1) {
        List<String> marks = parts.subList(2, parts.size());
        Column.Role role =
            marks.contains("id")
                ? Column.Role.ID
                : marks.contains("also-id") ? Column.Role.BOTH : Column.Role.PROPERTY;
        columns.add(
            new Column(parts.get(0), ColumnType.named(parts.get(1)), role, marks.contains("null")));
      }
    }
    return new Columns(columns);
  }

  /** The record of columns whose names are XML names. */
  public Node.Instruction toInstruction() {
    StringBuilder data = new StringBuilder(VERSION);
    for (Column column : all()) {
      data.append(' ').append(column.name()).append(':').append(column.type());
      data.append(
          switch (column.role()) {
            case PROPERTY -> "";
            case ID -> ":id";
            case BOTH -> ":also-id";
          });
      data.append(column.statesNull() ? ":null" : "");
    }
    return new Node.Instruction(TARGET, data.toString());
  }

  public Collection<Column> all() {
    return Collections.unmodifiableCollection(byName.values());
  }

  public boolean isEmpty() {
    return byName.isEmpty();
  }

  public ColumnType typeOf(String name) {
    Column column = byName.get(name);
    return column == null ? ColumnType.UNKNOWN : column.type();
  }

  /** The columns of a table that has the rows of both. */
  public Columns or(Columns other) {
    List<Column> both = new ArrayList<>(all());
    both.addAll(other.all());
    return new Columns(both);
  }
}
