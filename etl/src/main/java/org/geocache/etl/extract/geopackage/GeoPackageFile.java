package org.geocache.etl.extract.geopackage;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.geocache.etl.extract.SourceFile;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** A read-only connection to a GeoPackage, which leaves nothing beside the file. */
final class GeoPackageFile implements Closeable {
  /** The byte of SQLite's header that is 2 if the database has a write-ahead log. */
  private static final int WRITE_VERSION = 18;

  private static final String COPY = "copy.gpkg";

  private final Connection connection;
  private final @Nullable Path scratch;

  private GeoPackageFile(Connection connection, @Nullable Path scratch) {
    this.connection = connection;
    this.scratch = scratch;
  }

  /**
   * Even to read a database with a log, SQLite makes the log and its index if they are missing. So
   * one whose log is empty is opened as immutable, and one whose log has no index is copied. So is
   * a packed one, since SQLite needs a plain file.
   */
  static GeoPackageFile open(SourceFile entry) throws IOException, SQLException {
    if (entry.isPacked()) {
      return copied(entry, entry.sibling(entry.extension() + "-wal"));
    }
    Path file = entry.file().toRealPath();
    byte[] head = entry.head(WRITE_VERSION + 1);
    if (head.length <= WRITE_VERSION || head[WRITE_VERSION] != 2) {
      return new GeoPackageFile(connect(file, ""), null);
    }
    Path log = file.resolveSibling(file.getFileName() + "-wal");
    if (Files.exists(log) && Files.isReadable(file.resolveSibling(file.getFileName() + "-shm"))) {
      return new GeoPackageFile(connect(file, ""), null);
    }
    return Files.exists(log) && Files.size(log) > 0
        ? copied(entry, new SourceFile(log, null))
        : new GeoPackageFile(connect(file, "?immutable=1"), null);
  }

  private static GeoPackageFile copied(SourceFile entry, @Nullable SourceFile log)
      throws IOException, SQLException {
    Path scratch = Files.createTempDirectory("geocache");
    try {
      copy(entry, scratch.resolve(COPY));
      if (log != null) {
        copy(log, scratch.resolve(COPY + "-wal"));
      }
      return new GeoPackageFile(connect(scratch.resolve(COPY), ""), scratch);
    } catch (IOException | SQLException | RuntimeException e) {
      delete(scratch);
      throw e;
    }
  }

  private static void copy(SourceFile from, Path to) throws IOException {
    try (InputStream in = from.open()) {
      Files.copy(in, to);
    }
  }

  private static Connection connect(Path file, String parameters) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    return config.createConnection("jdbc:sqlite:" + file.toUri() + parameters);
  }

  /** The result lives until the connection closes. */
  ResultSet query(String sql, String... arguments) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < arguments.length; i++) {
      statement.setString(i + 1, arguments[i]);
    }
    return statement.executeQuery();
  }

  @Override
  public void close() throws IOException {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IOException(e);
    } finally {
      if (scratch != null) {
        delete(scratch);
      }
    }
  }

  private static void delete(Path scratch) throws IOException {
    for (String suffix : List.of("", "-wal", "-shm")) {
      Files.deleteIfExists(scratch.resolve(COPY + suffix));
    }
    Files.delete(scratch);
  }
}
