package org.geocache.crs;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.sis.referencing.factory.sql.EPSGFactory;
import org.geocache.GeoCacheException;
import org.opengis.util.FactoryException;

/** SQL on the EPSG database that SIS embeds, for the searches that SIS does not offer. */
final class EpsgDatabase implements AutoCloseable {
  private final Connection connection;

  /** SIS shows its database to subclasses only. */
  private static final class Factory extends EPSGFactory {
    Factory() throws FactoryException {
      super(Map.of());
    }

    Connection connect() throws SQLException {
      return dataSource.getConnection();
    }
  }

  EpsgDatabase() {
    try (Factory factory = new Factory()) {
      connection = factory.connect();
    } catch (FactoryException | SQLException e) {
      throw unreadable(e);
    }
  }

  /** A query's rows, with the empty string for a null. */
  List<List<Object>> rows(String sql, Object... arguments) {
    List<List<Object>> rows = new ArrayList<>();
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < arguments.length; i++) {
        statement.setObject(i + 1, arguments[i]);
      }
      try (ResultSet result = statement.executeQuery()) {
        while (result.next()) {
          List<Object> row = new ArrayList<>();
          for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
            Object value = result.getObject(i);
            row.add(value == null ? "" : value);
          }
          rows.add(row);
        }
      }
    } catch (SQLException e) {
      throw unreadable(e);
    }
    return rows;
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw unreadable(e);
    }
  }

  private static GeoCacheException unreadable(Exception e) {
    return new GeoCacheException(
        GeoCacheException.Kind.STORAGE, "cannot read the EPSG database: " + e.getMessage(), e);
  }
}
