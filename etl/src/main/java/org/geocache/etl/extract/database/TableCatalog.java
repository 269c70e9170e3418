package org.geocache.etl.extract.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geocache.etl.job.SourceFaults;
import org.geocache.xml.Name;
import org.geocache.xml.XmlWriter;
import org.hibernate.spatial.JTSGeometryJavaType;
import org.hibernate.type.descriptor.java.PrimitiveByteArrayJavaType;
import org.locationtech.jts.geom.Geometry;

/** What a database says of its tables, from which Hibernate gets entities that have no classes. */
final class TableCatalog {
  /** A table or view. Its schema may be empty. */
  record Table(String schema, String name) {}

  /** Hibernate Spatial's type, with the constructor that a mapping needs. */
  public static final class AnyGeometry extends JTSGeometryJavaType {
    private static final long serialVersionUID = 1;

    public AnyGeometry() {
      super(Geometry.class);
    }
  }

  private final Connection connection;
  private final DatabaseMetaData meta;
  private final List<Table> tables = new ArrayList<>();

  TableCatalog(Connection connection) throws SQLException {
    this.connection = connection;
    meta = connection.getMetaData();
    String current = connection.getSchema();
    try (ResultSet found = meta.getTables(connection.getCatalog(), null, "%", null)) {
      while (found.next()) {
        String schema = found.getString("TABLE_SCHEM");
        String type = String.valueOf(found.getString("TABLE_TYPE"));
        if (type.matches("(?!SYSTEM).*(TABLE|VIEW)")
            && !"information_schema".equalsIgnoreCase(schema)) {
          Table table = new Table(schema == null ? "" : schema, found.getString("TABLE_NAME"));
          tables.add(table.schema.equals(current) ? 0 : tables.size(), table);
        }
      }
    }
  }

  /** The table {@code name} or {@code schema.name}; in another letter case if need be. */
  Table table(String written) {
    String name = written.replace("\"", "");
    return tables.stream()
        .filter(t -> t.name.equals(name) || name.equals(t.schema + "." + t.name))
        .findFirst()
        .or(
            () ->
                tables.stream()
                    .filter(
                        t ->
                            name.equalsIgnoreCase(t.name)
                                || name.equalsIgnoreCase(t.schema + "." + t.name))
                    .findFirst())
        .orElseThrow(
            () ->
                SourceFaults.bad(
                    "there is no table %s; the tables are %s"
                        .formatted(
                            written,
                            tables.stream().map(Table::name).sorted().limit(50).toList())));
  }

  /** A query for all of a table, in the order of its primary key. */
  String selectAll(Table table) throws SQLException {
    return select(table, "*");
  }

  /** Selects each column under another label. */
  String select(Table table, List<SqlColumn> columns, List<String> labels) throws SQLException {
    List<String> items = new ArrayList<>();
    for (int i = 0; i < labels.size(); i++) {
      items.add(quoted(columns.get(i).name()) + " as " + labels.get(i));
    }
    return select(table, String.join(", ", items));
  }

  private String select(Table table, String items) throws SQLException {
    List<String> key = new ArrayList<>();
    for (String column : key(table)) {
      key.add("t." + quoted(column));
    }
    String from = (table.schema.isEmpty() ? "" : quoted(table.schema) + ".") + quoted(table.name);
    return "select "
        + items
        + " from "
        + from
        + " t"
        + (key.isEmpty() ? "" : " order by " + String.join(", ", key));
  }

  List<SqlColumn> columns(String sql) throws SQLException {
    List<SqlColumn> columns = new ArrayList<>();
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      ResultSetMetaData result = statement.getMetaData();
      if (result == null) {
        throw SourceFaults.bad("the SQL gives no rows; it must be a query");
      }
      for (int i = 1; i <= result.getColumnCount(); i++) {
        columns.add(SqlColumn.of(result, i));
      }
    }
    return columns;
  }

  /** The tables that a query's words name, under the spelling that it uses. */
  Map<String, Table> entities(List<String> words) {
    Map<String, Table> entities = new TreeMap<>();
    for (String word : words) {
      if (tables.stream().anyMatch(table -> table.name.equalsIgnoreCase(word))) {
        entities.put(word, table(word));
      }
    }
    return entities;
  }

  /** A column's attribute: its name as the query spells it. */
  static String attribute(String column, List<String> words) {
    String name = column.replaceAll("[^\\p{L}\\d_]", "_");
    return words.contains(name)
        ? name
        : words.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
  }

  /** Hibernate's mapping of tables to entities whose instances are maps. */
  byte[] mapping(Map<String, Table> entities, List<String> words) throws SQLException {
    XmlWriter xml = new XmlWriter();
    start(xml, "entity-mappings", "version", "7.0");
    for (Map.Entry<String, Table> entity : entities.entrySet()) {
      Table table = entity.getValue();
      start(xml, "entity", "name", entity.getKey(), "metadata-complete", "true");
      start(xml, "table", "name", "`" + table.name + "`");
      if (!table.schema.isEmpty()) {
        xml.attribute(Name.of("schema"), "`" + table.schema + "`");
      }
      xml.endElement();
      start(xml, "attributes");
      List<SqlColumn> columns = new ArrayList<>(columns(selectAll(table)));
      // An entity needs an identifier. Rows are only ever read as columns, so any will do.
      List<String> key = key(table);
      SqlColumn id =
          columns.stream().filter(c -> key.contains(c.name())).findFirst().orElse(columns.get(0));
      columns.remove(id);
      columns.add(0, id);
      for (SqlColumn column : columns) {
        start(xml, column.equals(id) ? "id" : "basic", "name", attribute(column.name(), words));
        start(xml, "column", "name", "`" + column.name() + "`");
        xml.endElement();
        if (column.javaType() == Geometry.class) {
          start(xml, "java-type");
          xml.text(AnyGeometry.class.getName());
        } else if (column.javaType() == byte[].class) {
          start(xml, "java-type");
          xml.text(PrimitiveByteArrayJavaType.class.getName());
        } else {
          start(xml, "target");
          xml.text(column.javaType().getSimpleName());
        }
        xml.endElement();
        xml.endElement();
      }
      xml.endElement();
      xml.endElement();
    }
    xml.endElement();
    return xml.take().getBytes(UTF_8);
  }

  private static void start(XmlWriter xml, String element, String... attributes) {
    xml.startElement(new Name("", "http://www.hibernate.org/xsd/orm/mapping", element));
    for (int i = 0; i < attributes.length; i += 2) {
      xml.attribute(Name.of(attributes[i]), attributes[i + 1]);
    }
  }

  private List<String> key(Table table) throws SQLException {
    Map<Integer, String> key = new TreeMap<>();
    String schema = table.schema.isEmpty() ? null : table.schema;
    try (ResultSet found = meta.getPrimaryKeys(connection.getCatalog(), schema, table.name)) {
      while (found.next()) {
        key.put(found.getInt("KEY_SEQ"), found.getString("COLUMN_NAME"));
      }
    }
    return List.copyOf(key.values());
  }

  private String quoted(String name) throws SQLException {
    String quote = meta.getIdentifierQuoteString().strip();
    return quote + name.replace(quote, quote + quote) + quote;
  }
}
