package org.geocache.etl.extract.database;

import java.sql.CallableStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.ValueBinder;
import org.hibernate.type.descriptor.ValueExtractor;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.descriptor.jdbc.JdbcLiteralFormatter;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.descriptor.jdbc.spi.JdbcTypeRegistry;

/**
 * One of Hibernate's types, whose values come back as the database's own text. A query still
 * compares and sorts them by type, as it would not after a cast.
 */
record ReadAsText(JdbcType typed) implements JdbcType {
  private static final List<Integer> DECIMALS_AND_TIMES =
      List.of(
          SqlTypes.NUMERIC,
          SqlTypes.DECIMAL,
          SqlTypes.DATE,
          SqlTypes.TIME,
          SqlTypes.TIMESTAMP,
          SqlTypes.TIMESTAMP_UTC,
          SqlTypes.TIMESTAMP_WITH_TIMEZONE,
          SqlTypes.INSTANT,
          SqlTypes.LOCAL_DATE,
          SqlTypes.LOCAL_TIME,
          SqlTypes.LOCAL_DATE_TIME,
          SqlTypes.OFFSET_DATE_TIME,
          SqlTypes.ZONED_DATE_TIME);

  static void replaceIn(JdbcTypeRegistry registry) {
    for (int code : DECIMALS_AND_TIMES) {
      JdbcType typed = registry.findDescriptor(code);
      if (typed != null) {
        registry.addDescriptor(code, new ReadAsText(typed));
      }
    }
  }

  @Override
  public int getJdbcTypeCode() {
    return typed.getJdbcTypeCode();
  }

  @Override
  public int getDefaultSqlTypeCode() {
    return typed.getDefaultSqlTypeCode();
  }

  @Override
  public int getDdlTypeCode() {
    return typed.getDdlTypeCode();
  }

  @Override
  public <T> JdbcLiteralFormatter<T> getJdbcLiteralFormatter(JavaType<T> javaType) {
    return typed.getJdbcLiteralFormatter(javaType);
  }

  @Override
  public <X> ValueBinder<X> getBinder(JavaType<X> javaType) {
    return typed.getBinder(javaType);
  }

  @Override
  @SuppressWarnings("unchecked") // Rows are read as arrays of objects, so nothing is cast.
  public <X> ValueExtractor<X> getExtractor(JavaType<X> javaType) {
    return (ValueExtractor<X>) new Text();
  }

  private static final class Text implements ValueExtractor<String> {
    @Override
    public String extract(ResultSet row, int column, WrapperOptions options) throws SQLException {
      return row.getString(column);
    }

    @Override
    public String extract(CallableStatement call, int parameter, WrapperOptions options)
        throws SQLException {
      return call.getString(parameter);
    }

    @Override
    public String extract(CallableStatement call, String parameter, WrapperOptions options)
        throws SQLException {
      return call.getString(parameter);
    }
  }
}
