package org.geocache.etl.extract;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Base64;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;

/** Spells a database's values as XML Schema does, so that a query can cast them. */
public final class SqlValues {
  private SqlValues() {}

  public static @Nullable String text(@Nullable Object value) {
    if (value instanceof Double number) {
      return Decimals.format(number);
    }
    if (value instanceof Float number) {
      return Decimals.format(Double.parseDouble(number.toString()));
    }
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    }
    if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }
    if (value instanceof OffsetDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    }
    if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    if (value instanceof Object[] items) {
      return Arrays.deepToString(items);
    }
    return value == null ? null : value.toString();
  }
}
