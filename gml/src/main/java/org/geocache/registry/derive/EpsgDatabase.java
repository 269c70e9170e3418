package org.geocache.registry.derive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The EPSG dataset, as the HSQLDB database that Apache SIS publishes. */
final class EpsgDatabase implements AutoCloseable {
  private static final String DATABASE = "SpatialMetadata";

  /** A row by its columns' names in lower case. A null reads as the empty string, 0 or NaN. */
  record Row(Map<String, Object> values) {
    String text(String column) {
      return Objects.toString(values.get(column), "").replaceAll("\\s", " ");
    }

    int code(String column) {
      return values.get(column) instanceof Number number ? number.intValue() : 0;
    }

    double number(String column) {
      return values.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    boolean isDeprecated() {
      return Boolean.TRUE.equals(values.get("deprecated"));
    }
  }

  private final Path folder;
  private final Connection connection;

  /** The database is unpacked first: inside its jar, every step back inflates it anew. */
  EpsgDatabase() throws IOException, SQLException {
    folder = Files.createTempDirectory("epsg");
    for (String ending : List.of(".data", ".properties", ".script")) {
      try (InputStream in = resource("SIS-DATA/Databases/" + DATABASE + ending)) {
        Files.copy(in, folder.resolve(DATABASE + ending));
      }
    }
    String url = "jdbc:hsqldb:file:" + folder.resolve(DATABASE) + ";shutdown=true";
    connection = DriverManager.getConnection(url, "SA", "");
  }

  static InputStream resource(String name) {
    return Objects.requireNonNull(EpsgDatabase.class.getResourceAsStream("/" + name), name);
  }

  List<Row> rows(String table) throws SQLException {
    List<Row> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("select * from epsg.\"" + table + "\"")) {
      List<String> columns = new ArrayList<>();
      for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
        columns.add(result.getMetaData().getColumnName(i).toLowerCase(Locale.ROOT));
      }
      while (result.next()) {
        Map<String, Object> values = new HashMap<>();
        for (int i = 0; i < columns.size(); i++) {
          values.put(columns.get(i), result.getObject(i + 1));
        }
        rows.add(new Row(values));
      }
    }
    return rows;
  }

  /** A table's rows by the code in one of its columns. */
  Index index(String table, String column) throws SQLException {
    Map<Integer, List<Row>> rows = new HashMap<>();
    for (Row row : rows(table)) {
      rows.computeIfAbsent(row.code(column), unused -> new ArrayList<>()).add(row);
    }
    return new Index(rows);
  }

  record Index(Map<Integer, List<Row>> rows) {
    List<Row> all(int code) {
      return rows.getOrDefault(code, List.of());
    }

    /** Those about an object of a table, in an index of what may be about any table's. */
    List<Row> about(String table, int code) {
      return all(code).stream().filter(row -> row.text("object_table_name").equals(table)).toList();
    }

    Row one(int code) {
      return all(code).get(0);
    }

    List<Integer> codes() {
      return rows.keySet().stream().sorted().toList();
    }
  }

  @Override
  public void close() throws IOException, SQLException {
    connection.close();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
