package org.geocache.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A session with the scratch database; the test is skipped where there is none. */
public final class PostGis implements AutoCloseable {
  private final Connection connection;

  public PostGis() throws SQLException {
    String url = System.getenv("GEOCACHE_TEST_POSTGIS");
    assumeTrue(url != null, "GEOCACHE_TEST_POSTGIS is not the JDBC URL of a scratch database");
    connection = DriverManager.getConnection(url);
    execute("create extension if not exists postgis");
  }

  public void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Runs a statement once for each row of values. An empty value is a null. */
  public void forEach(String sql, List<List<String>> rows) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (List<String> row : rows) {
        for (int i = 0; i < row.size(); i++) {
          statement.setObject(
              i + 1, row.get(i).isEmpty() ? null : row.get(i), java.sql.Types.OTHER);
        }
        statement.addBatch();
      }
      statement.executeBatch();
    }
  }

  /** A null is an empty string. */
  public List<List<String>> rows(String sql) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(Objects.requireNonNullElse(result.getString(i), ""));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
