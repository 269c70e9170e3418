package org.geocache.etl.job;

import java.util.Locale;

/** The options of a load, under the names that the command line and job files share. */
public enum Setting {
  LAYER(
      "NAME",
      "The layer's name. Several sources become this one layer. Default: the source's name."),
  REPLACE("", "Replace the layer if it exists."),
  APPEND("", "Add to the layer if it exists."),
  CRS("EPSG:n", "The source's CRS, if it names none or a wrong one."),
  TO_CRS("EPSG:n", "Reproject to this CRS."),
  AXIS_ORDER("xy|yx", "Which the source has first, east or north, whatever its CRS implies."),
  DIMENSION(
      "2|3", "GML: the numbers in a position, where the source does not say, or says wrongly."),
  FEATURES("NAME,...", "GML: the elements that are the features."),
  REPAIR("", "Mend invalid geometries and close open rings."),
  SKIP_BAD("", "Put bad records in a rejects file, and load the rest."),
  SELECT("FIELD,...", "Keep only these fields."),
  RENAME("OLD=NEW,...", "Rename fields."),
  WHERE("CONDITION", "Keep features where FIELD =, !=, <, <=, > or >= VALUE. May be repeated."),
  BBOX("MINX,MINY,MAXX,MAXY", "Keep features that meet this box, in the layer's CRS."),
  DEDUPE("", "Drop a feature whose fields and geometry equal an earlier one's."),
  DEDUPE_ON("FIELD,...", "Drop a feature whose values in these fields equal an earlier one's."),
  ENCODING("NAME", "The text's encoding, such as windows-1250."),
  SEPARATOR("CHAR", "CSV: the separator; 'tab' for a tab."),
  DECIMAL("CHAR", "CSV: the decimal mark, . or ,"),
  X("COLUMN", "CSV: the column of x or longitude."),
  Y("COLUMN", "CSV: the column of y or latitude."),
  Z("COLUMN", "CSV: the column of heights."),
  GEOMETRY(
      "NAME", "GML: the property that a feature stands for. CSV, database: the geometry column."),
  NO_GEOMETRY("", "CSV: load a table that has no geometry."),
  TABLE("NAME", "The table of a database or GeoPackage, or the file in a zip archive."),
  SQL("QUERY", "Database: load the rows of this SQL query."),
  HQL("QUERY", "Database: load the rows of this HQL query; each table is an entity."),
  USER("NAME", "Database: the user. The password is GEOCACHE_DB_PASSWORD, or is asked for."),
  DRIVER("JAR", "Database: a JDBC driver other than PostgreSQL's or H2's.");

  private final String label;
  private final String description;

  Setting(String label, String description) {
    this.label = label;
    this.description = description;
  }

  /** The name in a job file, and after {@code --} on the command line. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** What a value stands for, in help; empty for a flag. */
  public String label() {
    return label;
  }

  public String description() {
    return description;
  }

  /** Whether its value is {@code true} or {@code false}. */
  public boolean isFlag() {
    return label.isEmpty();
  }

  /** Whether it may have several values. */
  public boolean isRepeatable() {
    return this == WHERE || label.endsWith(",...");
  }
}
