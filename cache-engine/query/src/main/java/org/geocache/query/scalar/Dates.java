package org.geocache.query.scalar;

import java.time.LocalDate;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.value.BigDecimalValue;
import net.sf.saxon.value.CalendarValue;
import net.sf.saxon.value.DateTimeValue;
import net.sf.saxon.value.DateValue;
import net.sf.saxon.value.DayTimeDurationValue;
import net.sf.saxon.value.Int64Value;
import org.geocache.warehouse.Moments;
import org.jspecify.annotations.Nullable;

/** Dates and times as milliseconds, where that is exact. */
public final class Dates {
  private static final int NANOS_A_MILLI = 1_000_000;

  private Dates() {}

  public static CalendarValue of(long moment) {
    long millis = Moments.localMillis(moment);
    LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(millis, Moments.MILLIS_A_DAY));
    Moments.Kind kind = Moments.kind(moment);
    int zone = kind.zoned() ? Moments.zoneMinutes(moment) : CalendarValue.NO_TIMEZONE;
    if (kind.date()) {
      return new DateValue(
          day.getYear(), (byte) day.getMonthValue(), (byte) day.getDayOfMonth(), zone, false);
    }
    int time = (int) Math.floorMod(millis, Moments.MILLIS_A_DAY);
    return new DateTimeValue(
        day.getYear(),
        (byte) day.getMonthValue(),
        (byte) day.getDayOfMonth(),
        (byte) (time / 3_600_000),
        (byte) (time / 60_000 % 60),
        (byte) (time / 1000 % 60),
        time % 1000 * NANOS_A_MILLI,
        zone);
  }

  /**
   * As {@link Moments#instant} gives it; {@link Moments#NONE} for a value that it cannot stand for.
   */
  public static long instant(GroundedValue value) {
    long local;
    if (value instanceof DateTimeValue time
        && time.getNanosecond() % NANOS_A_MILLI == 0
        && isUsual(time.getYear())) {
      local =
          midnight(time.getYear(), time.getMonth(), time.getDay())
              + ((time.getHour() * 60L + time.getMinute()) * 60 + time.getSecond()) * 1000
              + time.getNanosecond() / NANOS_A_MILLI;
    } else if (value instanceof DateValue date && isUsual(date.getYear())) {
      local = midnight(date.getYear(), date.getMonth(), date.getDay());
    } else {
      return Moments.NONE;
    }
    CalendarValue calendar = (CalendarValue) value;
    return local - (calendar.hasTimezone() ? calendar.getTimezoneInMinutes() * 60_000L : 0);
  }

  private static boolean isUsual(int year) {
    return year >= 1 && year <= 9999;
  }

  private static long midnight(int year, int month, int day) {
    return LocalDate.of(year, month, day).toEpochDay() * Moments.MILLIS_A_DAY;
  }

  /**
   * The milliseconds from b to a; {@link Moments#NONE} unless they are of one type, and both or
   * neither have a time zone.
   */
  static long between(GroundedValue a, GroundedValue b) {
    if (!(a instanceof CalendarValue x && b instanceof CalendarValue y)
        || x.getClass() != y.getClass()
        || x.hasTimezone() != y.hasTimezone()) {
      return Moments.NONE;
    }
    long later = instant(a);
    long earlier = instant(b);
    return later == Moments.NONE || earlier == Moments.NONE ? Moments.NONE : later - earlier;
  }

  /** How often one duration holds another, if both are whole seconds and nothing is left over. */
  static @Nullable GroundedValue wholeQuotient(
      DayTimeDurationValue dividend, DayTimeDurationValue divisor) {
    double a = dividend.getLengthInSeconds();
    double b = divisor.getLengthInSeconds();
    return dividend.getNanoseconds() == 0
            && divisor.getNanoseconds() == 0
            && Math.abs(a) < 0x1p53
            && Math.abs(b) < 0x1p53
            && a % b == 0
        ? new BigDecimalValue((long) (a / b))
        : null;
  }

  static @Nullable GroundedValue component(String function, GroundedValue value) {
    if (value instanceof DateTimeValue time && isUsual(time.getYear())) {
      return switch (function) {
        case "year-from-dateTime" -> Int64Value.makeIntegerValue(time.getYear());
        case "month-from-dateTime" -> Int64Value.makeIntegerValue(time.getMonth());
        case "day-from-dateTime" -> Int64Value.makeIntegerValue(time.getDay());
        case "hours-from-dateTime" -> Int64Value.makeIntegerValue(time.getHour());
        case "minutes-from-dateTime" -> Int64Value.makeIntegerValue(time.getMinute());
        default -> null;
      };
    } else if (value instanceof DateValue date && isUsual(date.getYear())) {
      return switch (function) {
        case "year-from-date" -> Int64Value.makeIntegerValue(date.getYear());
        case "month-from-date" -> Int64Value.makeIntegerValue(date.getMonth());
        case "day-from-date" -> Int64Value.makeIntegerValue(date.getDay());
        default -> null;
      };
    }
    return null;
  }
}
