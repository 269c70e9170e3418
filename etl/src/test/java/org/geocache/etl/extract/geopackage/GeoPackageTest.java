package org.geocache.etl.extract.geopackage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.geocache.etl.LoadFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GeoPackageTest extends LoadFixture {
  private Path published;
  private Path file;

  @BeforeEach
  void writeOneWhoseKeyIsNotItsFid() throws IOException {
    published = Files.createDirectory(folder.resolve("published"));
    file = published.resolve("wells.gpkg");
    load(file("wells.csv", "fid,name,lon,lat\n70,a,1,2\n50,b,3,4\n"));
    export("t", file);
  }

  private static void execute(Connection database, String sql) throws SQLException {
    try (Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(each -> each.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void aFidThatIsNotTheKeyIsAField() throws IOException {
    load(file, "select=fid,name");
    assertThat(table()).containsExactly("WKT,fid,name", "POINT (1 2),70,a", "POINT (3 4),50,b");
  }

  @Test
  void oneWithAWriteAheadLogIsReadAndNothingIsLeftBesideIt() throws Exception {
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file)) {
      execute(database, "pragma journal_mode = wal");
    }
    assertThat(load(file).stored()).isEqualTo(2);
    assertThat(namesIn(published)).containsExactly("wells.gpkg");
  }

  @Test
  void changesThatAreStillInTheLogCount() throws Exception {
    Path copied = Files.createDirectory(folder.resolve("copied"));
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file)) {
      execute(database, "pragma journal_mode = wal");
      execute(database, "delete from t where name = 'a'");
      for (String name : List.of("wells.gpkg", "wells.gpkg-wal")) {
        Files.copy(published.resolve(name), copied.resolve(name));
      }
    }
    load(copied.resolve("wells.gpkg"), "select=name");
    assertThat(table()).containsExactly("WKT,name", "POINT (3 4),b");
    assertThat(namesIn(copied)).containsExactly("wells.gpkg", "wells.gpkg-wal");
  }
}
