package org.geocache.crs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.Map;
import java.util.TreeMap;
import org.apache.sis.metadata.sql.internal.shared.Initializer;
import org.geocache.gml.Epsg;
import org.junit.jupiter.api.Test;

class EpsgTableTest {
  private static final String AXES =
      """
      select c.coord_ref_sys_code, c.coord_ref_sys_kind, h.coord_ref_sys_kind, s.dimension,
        a.coord_axis_orientation, b.coord_axis_orientation, n.coord_axis_name, a.uom_code
      from epsg."Coordinate Reference System" c
      join epsg."Coordinate Reference System" h
        on h.coord_ref_sys_code = coalesce(c.cmpd_horizcrs_code, c.coord_ref_sys_code)
      join epsg."Coordinate System" s on s.coord_sys_code = h.coord_sys_code
      join epsg."Coordinate Axis" a on a.coord_sys_code = h.coord_sys_code and a.coord_axis_order = 1
      join epsg."Coordinate Axis" b on b.coord_sys_code = h.coord_sys_code and b.coord_axis_order = 2
      join epsg."Coordinate Axis Name" n on n.coord_axis_name_code = a.coord_axis_name_code
      where c.coord_ref_sys_code < 32768
      """;

  @Test
  void theTableOfAxesMatchesTheEpsgDatabase() throws Exception {
    Path fresh = Files.writeString(Path.of("target", "epsg.txt"), table(facts()));
    try (InputStream shipped = Epsg.class.getResourceAsStream("epsg.txt")) {
      assertThat(new String(shipped.readAllBytes(), UTF_8).equals(Files.readString(fresh)))
          .as("gml's epsg.txt is current; if not, replace it with %s", fresh.toAbsolutePath())
          .isTrue();
    }
  }

  private static Map<Integer, String> facts() throws Exception {
    Map<Integer, String> facts = new TreeMap<>();
    try (Connection database = Initializer.getDataSource().getConnection();
        Statement statement = database.createStatement();
        ResultSet row = statement.executeQuery(AXES)) {
      while (row.next()) {
        boolean geographic = row.getString(3).startsWith("geographic");
        boolean polar = row.getString(5).contains("along");
        boolean northFirst =
            polar
                ? row.getString(7).equals("Northing")
                : row.getString(5).equals("north") && row.getString(6).equals("east");
        if (geographic || row.getString(3).equals("projected")) {
          facts.put(
              row.getInt(1),
              "x"
                  + (northFirst ? "n" : "")
                  + (geographic ? "g" : "")
                  + (row.getInt(8) == 9001 ? "m" : "")
                  + (row.getString(2).equals("compound") || row.getInt(4) == 3 ? "h" : ""));
        }
      }
    }
    return facts;
  }

  private static String table(Map<Integer, String> facts) {
    StringBuilder table =
        new StringBuilder(
            """
            # Derived from the EPSG Geodetic Parameter Dataset, owned by IOGP: https://epsg.org/terms-of-use.html
            # EpsgTableTest writes it. First code, last code, and facts:
            # x exists, n north first, g geographic, m in metres, h has a height
            """);
    facts.forEach(
        (code, letters) -> {
          if (!letters.equals(facts.get(code - 1))) {
            table.append(code).append(' ');
          }
          if (!letters.equals(facts.get(code + 1))) {
            table.append(code).append(' ').append(letters).append('\n');
          }
        });
    return table.toString();
  }
}
