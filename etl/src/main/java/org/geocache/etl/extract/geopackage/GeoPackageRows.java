package org.geocache.etl.extract.geopackage;

import static org.geocache.etl.job.SourceFaults.bad;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.geocache.GeoCacheException;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.Extractor;
import org.geocache.etl.extract.Row;
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.extract.SqlValues;
import org.geocache.etl.extract.Wkb;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Epsg;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The rows of a table in a GeoPackage. A key named {@code fid} gives the order, and is no field.
 */
public final class GeoPackageRows implements Extraction.Rows {
  private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};

  private final GeoPackageFile database;
  private final Extraction.Log log;
  private final ResultSet rows;
  private final List<Column> names = new ArrayList<>();
  private final List<Integer> columns = new ArrayList<>();

  private int geometryColumn;
  private @Nullable String crs;

  private GeoPackageRows(GeoPackageFile database, String table, Extraction.Log log)
      throws SQLException {
    this.database = database;
    this.log = log;
    ResultSet system =
        database.query(
            """
            select g.column_name, s.organization, s.organization_coordsys_id, s.definition
            from gpkg_geometry_columns g left join gpkg_spatial_ref_sys s using (srs_id)
            where lower(g.table_name) = lower(?)""",
            table);
    String geometry = null;
    if (system.next()) {
      geometry = system.getString(1);
      String definition = String.valueOf(system.getString(4));
      String authority = String.valueOf(system.getString(2)).toUpperCase(Locale.ROOT);
      int code = system.getInt(3);
      boolean known =
          (authority.equals("EPSG") && code > 0) || (authority.equals("ESRI") && Epsg.exists(code));
      crs = known ? authority + ":" + code : definition.contains("[") ? definition : null;
    }
    String from = " from \"" + table.replace("\"", "\"\"") + '"';
    ResultSet count = database.query("select count(*)" + from);
    log.total = count.next() ? count.getLong(1) : 0;
    rows = database.query("select *" + from);
    Set<String> json = jsonColumns(table);
    ResultSet declared =
        database.query(
            "select name, upper(type), pk from pragma_table_xinfo(?) where hidden != 1 order by cid",
            table);
    for (int i = 1; declared.next(); i++) {
      String name = declared.getString(1);
      String type = declared.getString(2);
      if (name.equalsIgnoreCase(geometry)) {
        geometryColumn = i;
      } else if (!(name.equalsIgnoreCase("fid")
          && type.equals("INTEGER")
          && declared.getInt(3) > 0)) {
        names.add(new Column(name, json.contains(name) ? ColumnType.JSON : typeOf(type)));
        columns.add(i);
      }
    }
  }

  private Set<String> jsonColumns(String table) throws SQLException {
    Set<String> json = new HashSet<>();
    if (database
        .query("select 1 from sqlite_master where type = 'table' and name = 'gpkg_data_columns'")
        .next()) {
      ResultSet marked =
          database.query(
              "select column_name from gpkg_data_columns where lower(table_name) = lower(?) and mime_type = 'application/json'",
              table);
      while (marked.next()) {
        json.add(marked.getString(1));
      }
    }
    return json;
  }

  private static ColumnType typeOf(String declared) {
    return switch (declared.replaceFirst(" *\\(.*", "")) {
      case "BOOLEAN" -> ColumnType.BOOLEAN;
      case "TINYINT", "SMALLINT", "MEDIUMINT" -> ColumnType.INTEGER;
      case "INT", "INTEGER", "BIGINT" -> ColumnType.LONG;
      case "FLOAT", "DOUBLE", "REAL" -> ColumnType.REAL;
      case "DATE" -> ColumnType.DATE;
      case "DATETIME" -> ColumnType.DATETIME;
      case "BLOB" -> ColumnType.BINARY;
      case "TEXT", "VARCHAR", "CHAR" -> ColumnType.TEXT;
      default -> ColumnType.UNKNOWN;
    };
  }

  /** A source for each table of features, or for the one that the options name. */
  public static List<Extractor> extractors(
      SourceFile entry, String name, String layer, LoadOptions options) throws IOException {
    String wanted = options.get(Setting.TABLE);
    List<String> all = new ArrayList<>();
    List<String> chosen = new ArrayList<>();
    try (GeoPackageFile database = GeoPackageFile.open(entry)) {
      // A view is a program, and one from a stranger's file might never end.
      ResultSet tables =
          database.query(
              """
              select c.table_name, c.data_type from gpkg_contents c
              join sqlite_master m on lower(m.name) = lower(c.table_name) and m.type = 'table'
              where c.data_type in ('features', 'attributes') order by 1""");
      while (tables.next()) {
        String table = tables.getString(1);
        all.add(table);
        if (wanted == null
            ? tables.getString(2).equals("features")
            : table.equalsIgnoreCase(wanted)) {
          chosen.add(table);
        }
      }
    } catch (SQLException e) {
      throw damaged(e);
    }
    if (chosen.isEmpty()) {
      throw bad("it has no table " + (wanted == null ? "of features" : wanted) + "; it has " + all);
    }
    boolean alone = wanted == null && chosen.size() == 1;
    return chosen.stream()
        .map(
            t ->
                new Extractor(
                    alone ? name : name + ":" + t, alone ? layer : t, log -> open(entry, t, log)))
        .toList();
  }

  private static Extraction open(SourceFile entry, String table, Extraction.Log log)
      throws IOException {
    try {
      GeoPackageFile database = GeoPackageFile.open(entry);
      try {
        return new GeoPackageRows(database, table, log);
      } catch (SQLException | RuntimeException e) {
        database.close();
        throw e;
      }
    } catch (SQLException e) {
      throw damaged(e);
    }
  }

  @Override
  public List<Column> fields() {
    return names;
  }

  @Override
  public @Nullable Row next() {
    try {
      if (!rows.next()) {
        return null;
      }
      String place = "row " + ++log.done;
      List<@Nullable String> values = new ArrayList<>(columns.size());
      for (int i = 0; i < columns.size(); i++) {
        Object value = rows.getObject(columns.get(i));
        values.add(
            SqlValues.text(
                names.get(i).type() == ColumnType.BOOLEAN && value instanceof Integer n
                    ? (Object) (n != 0)
                    : value));
      }
      byte[] blob = geometryColumn == 0 ? null : rows.getBytes(geometryColumn);
      try {
        return new Row(
            place, names, values, blob == null ? null : geometry(blob), crs, false, null);
      } catch (GeoCacheException e) {
        return Row.bad(place, names, values, e.getMessage());
      }
    } catch (SQLException e) {
      throw SourceFaults.at("row " + (log.done + 1), damaged(e));
    }
  }

  /** A blob is "GP", a version, flags, an SRID, an envelope whose size the flags give, and WKB. */
  private Geometry geometry(byte[] blob) {
    int envelope = blob.length < 8 ? ENVELOPE_BYTES.length : (blob[3] >> 1) & 7;
    if (envelope >= ENVELOPE_BYTES.length
        || blob[0] != 'G'
        || blob[1] != 'P'
        || blob.length < 8 + ENVELOPE_BYTES[envelope]) {
      throw bad("the geometry is damaged: it has no GeoPackage header");
    }
    Geometry geometry =
        Wkb.read(Arrays.copyOfRange(blob, 8 + ENVELOPE_BYTES[envelope], blob.length)).geometry();
    return Wkb.adopt(geometry, log.warnings);
  }

  private static GeoCacheException damaged(SQLException e) {
    return bad("this is not a GeoPackage, or it is damaged: " + e.getMessage(), e);
  }

  @Override
  public void close() throws IOException {
    database.close();
  }
}
