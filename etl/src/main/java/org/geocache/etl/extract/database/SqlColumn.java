package org.geocache.etl.extract.database;

import java.math.BigDecimal;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geocache.column.ColumnType;
import org.geocache.column.Numerals;
import org.geocache.etl.extract.SqlValues;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A column of a result.
 *
 * @param javaType the class by which Hibernate knows its values
 * @param type what its values are in a layer
 */
record SqlColumn(String name, Class<?> javaType, ColumnType type) {
  private static final Pattern SPATIAL =
      Pattern.compile("(.*\\.)?\"?((sdo|st)_)?(geometry|geography)\"?( *\\(.*)?");
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)[ T](\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?)(?: ?([-+]\\d\\d)(:\\d\\d)?)?");

  /** The column at a position, from 1. */
  static SqlColumn of(ResultSetMetaData result, int at) throws SQLException {
    String typeName = result.getColumnTypeName(at).toLowerCase(Locale.ROOT);
    int jdbcType = result.getColumnType(at);
    Class<?> javaType =
        SPATIAL.matcher(typeName).matches() ? Geometry.class : javaType(jdbcType, typeName);
    int digits = result.getPrecision(at);
    ColumnType type = typeOf(javaType);
    if (typeName.matches("jsonb?")) {
      type = ColumnType.JSON;
    } else if (javaType == Long.class
        && jdbcType != Types.BIGINT
        && !typeName.contains("unsigned")) {
      type = ColumnType.INTEGER;
    } else if (javaType == BigDecimal.class
        && result.getScale(at) == 0
        && digits > 0
        && digits < 19
        && !typeName.contains("float")) {
      type = digits < 10 ? ColumnType.INTEGER : ColumnType.LONG;
    }
    return new SqlColumn(result.getColumnLabel(at), javaType, type);
  }

  /** The column of an expression in HQL. */
  static SqlColumn of(String name, Class<?> javaType) {
    return new SqlColumn(name, javaType, typeOf(javaType));
  }

  boolean isSpatial() {
    return Geometry.class.isAssignableFrom(javaType)
        || org.geolatte.geom.Geometry.class.isAssignableFrom(javaType);
  }

  /**
   * Whether to fetch the database's own text. Java's classes have no NaN, infinity or 24:00, and
   * JDBC's pass through the calendar and the time zone of this machine.
   */
  boolean isFetchedAsText() {
    return javaType == BigDecimal.class
        || Temporal.class.isAssignableFrom(javaType)
        || Date.class.isAssignableFrom(javaType);
  }

  /** A value as XML Schema spells it, or as the database does where that cannot. */
  @Nullable String text(@Nullable Object value) {
    String text = SqlValues.text(value);
    if (text == null || !isFetchedAsText()) {
      return text;
    }
    if (type.isNumeric()) {
      return Objects.requireNonNullElse(Numerals.regular(text), text.replace("Infinity", "INF"));
    }
    Matcher parts = TIMESTAMP.matcher(text);
    if (!parts.matches()) {
      return text;
    }
    String offset =
        parts.group(3) == null ? "" : parts.group(3) + Objects.toString(parts.group(4), ":00");
    return parts.group(1) + "T" + parts.group(2) + (offset.equals("+00:00") ? "Z" : offset);
  }

  private static ColumnType typeOf(Class<?> javaType) {
    return switch (javaType.getSimpleName()) {
      case "Boolean" -> ColumnType.BOOLEAN;
      case "Byte", "Short", "Integer" -> ColumnType.INTEGER;
      case "Long", "BigInteger" -> ColumnType.LONG;
      case "Float", "Double", "BigDecimal" -> ColumnType.REAL;
      case "LocalDate", "Date" -> ColumnType.DATE;
      case "LocalDateTime", "OffsetDateTime", "ZonedDateTime", "Instant", "Timestamp" ->
          ColumnType.DATETIME;
      case "byte[]" -> ColumnType.BINARY;
      case "Object" -> ColumnType.UNKNOWN;
      default -> ColumnType.TEXT;
    };
  }

  private static Class<?> javaType(int jdbcType, String name) {
    return switch (jdbcType) {
      case Types.BOOLEAN, Types.BIT -> name.startsWith("bool") ? Boolean.class : String.class;
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> Long.class;
      case Types.REAL -> Float.class;
      case Types.FLOAT, Types.DOUBLE -> name.equals("money") ? String.class : Double.class;
      case Types.NUMERIC, Types.DECIMAL -> BigDecimal.class;
      case Types.DATE -> LocalDate.class;
      case Types.TIME -> name.equals("timetz") ? String.class : LocalTime.class;
      case Types.TIMESTAMP ->
          name.equals("timestamptz") ? OffsetDateTime.class : LocalDateTime.class;
      case Types.TIMESTAMP_WITH_TIMEZONE -> OffsetDateTime.class;
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
          name.equals("uuid") ? String.class : byte[].class;
      default -> String.class;
    };
  }
}
