package org.geocache.etl.export;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.crs.Crs;
import org.geocache.gml.SrsName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The SQL of a GeoPackage 1.3 with one table, its R-tree, and the marks of its JSON columns. */
final class GeoPackageSchema {
  /** "GPKG". */
  private static final int APPLICATION_ID = 0x47504B47;

  private static final int UNDEFINED_SRS = -1;

  /** For a CRS that has only a name. */
  private static final int OWN_SRS = 100_000;

  /** The standard fixes these definitions, down to the text of the default. */
  private static final String CORE =
      """
      CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
        organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL,
        description TEXT);
      CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
        identifier TEXT UNIQUE, description TEXT DEFAULT '',
        last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
        min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
        srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
      CREATE TABLE gpkg_geometry_columns (
        table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
        geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
        z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
      CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL,
        definition TEXT NOT NULL, scope TEXT NOT NULL, UNIQUE (table_name, column_name, extension_name))
      """;

  private static final String DATA_COLUMNS =
      """
      CREATE TABLE gpkg_data_columns (table_name TEXT NOT NULL, column_name TEXT NOT NULL, name TEXT,
        title TEXT, description TEXT, mime_type TEXT, constraint_name TEXT,
        PRIMARY KEY (table_name, column_name), UNIQUE (table_name, name));
      CREATE TABLE gpkg_data_column_constraints (constraint_name TEXT NOT NULL, constraint_type TEXT NOT NULL,
        value TEXT, min NUMERIC, min_is_inclusive BOOLEAN, max NUMERIC, max_is_inclusive BOOLEAN,
        description TEXT, UNIQUE (constraint_name, constraint_type, value))
      """;

  private static final String STANDARD = "http://www.geopackage.org/spec130/";

  private final Table table;
  private final String name;
  private final String key;
  private final String geometry;
  private final List<Column> fields;
  private final int srsId;

  GeoPackageSchema(Table table, String key, String geometry, List<Column> fields) {
    this.table = table;
    this.key = key;
    this.geometry = geometry;
    this.fields = fields;
    name = table.name().replaceFirst("(?i)^(?=gpkg|sqlite_|rtree_)", "layer_");
    int code = SrsName.codeOf(table.crs());
    srsId = table.crs() == null ? UNDEFINED_SRS : code == 0 ? OWN_SRS : code;
  }

  /** Rows without any geometry make a table of attributes. An empty one may yet get geometries. */
  boolean isSpatial() {
    return !table.geometryTypes().isEmpty() || table.spool().size() == 0;
  }

  int srsId() {
    return srsId;
  }

  void create(Connection database) throws SQLException {
    script(
        database,
        "PRAGMA application_id = " + APPLICATION_ID + "; PRAGMA user_version = 10300;" + CORE);
    addSystem(database, UNDEFINED_SRS, "Undefined Cartesian SRS", null);
    addSystem(database, 0, "Undefined geographic SRS", null);
    addSystem(database, 4326, Crs.WGS84, Crs.ogcWkt(Crs.WGS84));
    String crs = table.crs();
    if (crs != null && srsId != 4326) {
      String definition = Crs.ogcWkt(crs);
      addSystem(database, srsId, crs, definition);
      if (definition == null) {
        table.export().warn("the GeoPackage names " + crs + " but has no definition of it");
      }
    }
    StringJoiner columns = new StringJoiner(", ", "CREATE TABLE " + quoted(name) + " (", ")");
    columns.add(quoted(key) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL");
    if (isSpatial()) {
      columns.add(quoted(geometry) + " " + geometryType());
      run(
          database,
          "CREATE VIRTUAL TABLE " + quoted(index()) + " USING rtree(id, minx, maxx, miny, maxy)");
    }
    fields.forEach(field -> columns.add(quoted(field.name()) + " " + sqlType(field.type())));
    run(database, columns.toString());
  }

  /** Its parameters are the key, the geometry if the table is spatial, and the fields. */
  String insertRow() {
    return "INSERT INTO "
        + quoted(name)
        + " VALUES (?"
        + ", ?".repeat(fields.size() + (isSpatial() ? 1 : 0))
        + ")";
  }

  String insertBox() {
    return "INSERT INTO " + quoted(index()) + " VALUES (?, ?, ?, ?, ?)";
  }

  /** Registers the filled table. */
  void complete(Connection database, Envelope extent, boolean anyHeights, boolean anyFlat)
      throws SQLException {
    run(
        database,
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES (?, ?, ?, ?)",
        name,
        isSpatial() ? "features" : "attributes",
        name,
        isSpatial() ? srsId : 0);
    if (!extent.isNull()) {
      run(
          database,
          "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?",
          extent.getMinX(),
          extent.getMinY(),
          extent.getMaxX(),
          extent.getMaxY());
    }
    if (isSpatial()) {
      int z = !anyHeights ? 0 : anyFlat ? 2 : 1;
      run(
          database,
          "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, 0)",
          name,
          geometry,
          geometryType(),
          srsId,
          z);
      run(
          database,
          "INSERT INTO gpkg_extensions VALUES (?, ?, 'gpkg_rtree_index', ?, 'write-only')",
          name,
          geometry,
          STANDARD + "#extension_rtree");
      addTriggers(database);
    }
    List<Column> json = fields.stream().filter(field -> field.type() == ColumnType.JSON).toList();
    if (!json.isEmpty()) {
      script(database, DATA_COLUMNS);
      for (String own : List.of("gpkg_data_columns", "gpkg_data_column_constraints")) {
        run(
            database,
            "INSERT INTO gpkg_extensions VALUES (?, NULL, 'gpkg_schema', ?, 'read-write')",
            own,
            STANDARD + "#extension_schema");
      }
      for (Column field : json) {
        run(
            database,
            "INSERT INTO gpkg_data_columns (table_name, column_name, mime_type) VALUES (?, ?, 'application/json')",
            name,
            field.name());
      }
    }
  }

  /**
   * They keep the R-tree right when another program, which has the ST functions, edits the table.
   */
  private void addTriggers(Connection database) throws SQLException {
    String shape = "NEW." + quoted(geometry);
    String oldKey = "OLD." + quoted(key);
    String newKey = "NEW." + quoted(key);
    String present = "(%s NOTNULL AND NOT ST_IsEmpty(%1$s))".formatted(shape);
    String absent = "(%s ISNULL OR ST_IsEmpty(%1$s))".formatted(shape);
    String add =
        "INSERT OR REPLACE INTO %s VALUES (%s, ST_MinX(%3$s), ST_MaxX(%3$s), ST_MinY(%3$s), ST_MaxY(%3$s));"
            .formatted(quoted(index()), newKey, shape);
    String remove = "DELETE FROM %s WHERE id = %s;".formatted(quoted(index()), oldKey);
    String removeBoth =
        "DELETE FROM %s WHERE id IN (%s, %s);".formatted(quoted(index()), oldKey, newKey);
    String reshaped = "UPDATE OF " + quoted(geometry);
    String sameKey = oldKey + " = " + newKey + " AND ";
    String otherKey = oldKey + " != " + newKey + " AND ";
    trigger(database, "insert", "INSERT", present, add);
    trigger(database, "update1", reshaped, sameKey + present, add);
    trigger(database, "update2", reshaped, sameKey + absent, remove);
    trigger(database, "update3", "UPDATE", otherKey + present, remove + add);
    trigger(database, "update4", "UPDATE", otherKey + absent, removeBoth);
    trigger(database, "delete", "DELETE", "OLD." + quoted(geometry) + " NOTNULL", remove);
  }

  private void trigger(
      Connection database, String suffix, String event, String condition, String action)
      throws SQLException {
    run(
        database,
        "CREATE TRIGGER %s AFTER %s ON %s WHEN %s BEGIN %s END"
            .formatted(quoted(index() + "_" + suffix), event, quoted(name), condition, action));
  }

  private static void addSystem(
      Connection database, int id, String crs, @Nullable String definition) throws SQLException {
    String authority = crs.matches("[A-Z]+:\\d+") ? crs.substring(0, crs.indexOf(':')) : "NONE";
    String title = definition == null ? crs : definition.split("\"", 3)[1];
    run(
        database,
        "INSERT INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
        title,
        id,
        authority,
        id,
        definition == null ? "undefined" : definition);
  }

  private String index() {
    return "rtree_" + name + "_" + geometry;
  }

  private String geometryType() {
    Set<String> types = table.geometryTypes();
    return types.size() == 1 ? types.iterator().next().toUpperCase(Locale.ROOT) : "GEOMETRY";
  }

  private static String sqlType(ColumnType type) {
    return switch (type) {
      case BOOLEAN -> "BOOLEAN";
      case INTEGER -> "MEDIUMINT";
      case LONG -> "INTEGER";
      case REAL -> "REAL";
      case DATE -> "DATE";
      case DATETIME -> "DATETIME";
      case BINARY -> "BLOB";
      case JSON, TEXT, UNKNOWN -> "TEXT";
    };
  }

  private static String quoted(String identifier) {
    return '"' + identifier.replace("\"", "\"\"") + '"';
  }

  private static void script(Connection database, String statements) throws SQLException {
    for (String statement : statements.split(";", -1)) {
      run(database, statement);
    }
  }

  private static void run(Connection database, String sql, Object... arguments)
      throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      for (int i = 0; i < arguments.length; i++) {
        statement.setObject(i + 1, arguments[i]);
      }
      statement.execute();
    }
  }
}
