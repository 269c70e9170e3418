package org.geocache.etl.extract.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.TimeZone;
import org.geocache.etl.LoadFixture;
import org.geocache.etl.Source;
import org.geocache.etl.job.LoadReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseTest extends LoadFixture {
  private static final String ROADS =
      """
      create table geocache_roads (id int primary key, "Road name" varchar(20), width numeric(4, 2),
        built date, paved boolean, geom geometry);
      insert into geocache_roads values
        (2, null, null, null, null, null),
        (1, 'A & B', 7.5, date '2020-01-31', true, 'SRID=3067;LINESTRING Z (0 0 1, 3 4 1)')""";

  private static void execute(String url, String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private LoadReport load(String url, String... settings) throws IOException {
    return load(Source.database(url, options(settings), () -> "typed"), settings);
  }

  private void assertLoadsRoads(String url) throws IOException {
    String first = "LINESTRING Z (0 0 1, 3 4 1),1,A & B,7.50,2020-01-31,true";
    assertThat(load(url, "table=geocache_roads").crs()).isEqualTo("EPSG:3067");
    assertThat(table()).endsWith(first, ",2,,,,");
    assertThat(table().get(0)).isEqualToIgnoringCase("WKT,id,Road_name,width,built,paved");
    load(url, "hql=from geocache_roads r where r.width > 7");
    assertThat(table()).hasSize(2).endsWith(first);
    load(url, "sql=select geom, id * 2 as twice from geocache_roads where paved;");
    assertThat(table()).hasSize(2).endsWith("LINESTRING Z (0 0 1, 3 4 1),2");
    assertThatThrownBy(() -> load(url, "table=geocache_road")).hasMessageContaining("no table");
  }

  @Test
  void loadsFromH2WithAPasswordThatIsAskedFor() throws Exception {
    String url = "jdbc:h2:" + folder.resolve("gis") + ";USER=ann";
    execute(url + ";PASSWORD=typed", ROADS);
    assertLoadsRoads(url);
    assertThatThrownBy(() -> load(url + ";PASSWORD=mistyped", "table=geocache_roads"))
        .hasMessageContaining("Wrong user name or password")
        .hasMessageNotContaining("mistyped");
    assertThatThrownBy(() -> load("jdbc:h2:" + folder.resolve("typo"), "table=a"))
        .hasMessageContaining("not found");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:other:x?password=secret",
        "jdbc:other://ann:se/cr@et@127.0.0.1/x",
        "jdbc:other:thin:ann/secret@127.0.0.1"
      })
  void aPasswordInAUrlIsInNoMessage(String url) {
    assertThatThrownBy(() -> load(url, "table=a"))
        .hasMessageContaining("--driver")
        .message()
        .doesNotContain("cr", "ann");
  }

  @Test
  void anySridIsKeptAndColumnsMayDifferInLetterCaseAlone() throws Exception {
    String url = "jdbc:h2:" + folder.resolve("gis");
    execute(
        url,
        """
        create table a ("Name" int, "name" int, geom geometry, other geometry);
        insert into a values (1, 2, 'SRID=102003;POINT(1000 2000)', 'POINT(1 2)')""");
    assertThat(load(url, "table=a").crs()).isEqualTo("ESRI:102003");
    assertThat(table()).endsWith("POINT (1000 2000),1,2,POINT (1 2)");
  }

  @Test
  void loadsFromPostgis() throws Exception {
    String url = System.getenv("GEOCACHE_TEST_POSTGIS");
    assumeTrue(url != null, "GEOCACHE_TEST_POSTGIS is not the JDBC URL of a scratch database");
    execute(
        url,
        "create extension if not exists postgis; drop table if exists geocache_roads;" + ROADS);
    try {
      assertLoadsRoads(url);
      load(
          url,
          "hql=select st_centroid(geom), st_length(geom) as m from geocache_roads where st_length(geom) > 1");
      assertThat(table()).containsExactly("WKT,m", "POINT (1.5 2),5");
      execute(url, "update geocache_roads set geom = st_setsrid(geom, 900913)");
      assertThat(load(url, "hql=from geocache_roads").crs()).isEqualTo("EPSG:3857");
      execute(
          url, "insert into geocache_roads (id, geom) values (0, 'CIRCULARSTRING(0 0,1 1,2 0)')");
      assertThat(load(url, "table=public.geocache_roads", "skip-bad").stored()).isEqualTo(2);
      assertThat(rejects.get(0).reason()).contains("CircularString");
      assertThatThrownBy(() -> load(url, "sql=delete from geocache_roads returning id"))
          .hasMessageContaining("read-only");
    } finally {
      execute(url, "drop table geocache_roads");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "Europe/Helsinki", "Pacific/Apia"})
  void timesAndOddNumbersAreThoseThatTheDatabasePrints(String zone) throws Exception {
    String url = System.getenv("GEOCACHE_TEST_POSTGIS");
    assumeTrue(url != null, "GEOCACHE_TEST_POSTGIS is not the JDBC URL of a scratch database");
    execute(
        url,
        """
        create table geocache_odd (id int primary key, t timestamp, z timestamptz, d date, n numeric);
        insert into geocache_odd values
          (1, '2024-03-31 03:15', '2024-06-01 12:00+03', '2011-12-30', 'NaN'),
          (2, 'infinity', '1400-01-02 03:04+00', '1582-10-10', 0.10)""");
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    try {
      for (String how : List.of("table=geocache_odd", "hql=from geocache_odd o order by o.id")) {
        load(url, how, "no-geometry");
        assertThat(table())
            .endsWith(
                "1,2024-03-31T03:15:00,2024-06-01T09:00:00Z,2011-12-30,NaN",
                "2,infinity,1400-01-02T03:04:00Z,1582-10-10,0.10");
      }
      load(
          url,
          "hql=select o.n * 2 as twice, max(o.t) from geocache_odd o where o.d < date 2020-01-01 group by o.n order by twice");
      assertThat(table()).endsWith("0.20,infinity", "NaN,2024-03-31T03:15:00");
    } finally {
      TimeZone.setDefault(before);
      execute(url, "drop table geocache_odd");
    }
  }
}
