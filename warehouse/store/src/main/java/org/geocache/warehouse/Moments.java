package org.geocache.warehouse;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/**
 * An {@code xs:date} or {@code xs:dateTime} in one long. It takes those of the years 1 to 9999, but
 * not the hour 24. Of digits past the millisecond it only notes that there are some.
 */
public final class Moments {
  /** Stands for text that is no such value, and for a missing one. */
  public static final long NONE = Long.MIN_VALUE;

  public static final long MILLIS_A_DAY = 86_400_000;

  private static final int DATE = 1;
  private static final int ZONED = 2;
  private static final int FINER = 4;
  private static final int ZONE_SHIFT = 3;
  private static final int ZONE_BIAS = 1024;
  private static final int MILLIS_SHIFT = 14;
  private static final int MAX_ZONE_MINUTES = 14 * 60;

  /** What all values of a column have in common. */
  public record Kind(boolean date, boolean zoned) {}

  private Moments() {}

  public static long parse(byte[] text, int from, int to) {
    while (from < to && isSpace(text[from])) {
      from++;
    }
    while (from < to && isSpace(text[to - 1])) {
      to--;
    }
    if (to - from < 10 || text[from + 4] != '-' || text[from + 7] != '-') {
      return NONE;
    }
    int year = digits(text, from, 4);
    int month = digits(text, from + 5, 2);
    int day = digits(text, from + 8, 2);
    if (year < 1
        || month < 1
        || month > 12
        || day < 1
        || day > Month.of(month).length(Year.isLeap(year))) {
      return NONE;
    }
    long millis = LocalDate.of(year, month, day).toEpochDay() * MILLIS_A_DAY;
    int at = from + 10;
    if (at == to || text[at] != 'T') {
      return withZone(millis, DATE, text, at, to);
    } else if (to - at < 9 || text[at + 3] != ':' || text[at + 6] != ':') {
      return NONE;
    }
    int hour = digits(text, at + 1, 2);
    int minute = digits(text, at + 4, 2);
    int second = digits(text, at + 7, 2);
    if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) {
      return NONE;
    }
    millis += ((hour * 60L + minute) * 60 + second) * 1000;
    at += 9;
    int flags = 0;
    if (at < to && text[at] == '.') {
      int first = ++at;
      for (int weight = 100; at < to && digits(text, at, 1) >= 0; at++, weight /= 10) {
        millis += (long) weight * digits(text, at, 1);
        flags |= weight == 0 && text[at] != '0' ? FINER : 0;
      }
      if (at == first) {
        return NONE;
      }
    }
    return withZone(millis, flags, text, at, to);
  }

  private static boolean isSpace(byte c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
  }

  private static long withZone(long millis, int flags, byte[] text, int at, int to) {
    int zone = 0;
    if (to - at == 6 && (text[at] == '+' || text[at] == '-') && text[at + 3] == ':') {
      int hours = digits(text, at + 1, 2);
      int minutes = digits(text, at + 4, 2);
      if ((hours | minutes) < 0 || minutes > 59 || hours * 60 + minutes > MAX_ZONE_MINUTES) {
        return NONE;
      }
      zone = (text[at] == '-' ? -1 : 1) * (hours * 60 + minutes);
    } else if (at < to && (to - at > 1 || text[at] != 'Z')) {
      return NONE;
    }
    return millis << MILLIS_SHIFT
        | (long) (zone + ZONE_BIAS) << ZONE_SHIFT
        | flags
        | (at < to ? ZONED : 0);
  }

  /** Negative if one is no digit. */
  private static int digits(byte[] text, int from, int count) {
    int value = 0;
    for (int at = from; at < from + count; at++) {
      if (text[at] < '0' || text[at] > '9') {
        return -1;
      }
      value = value * 10 + text[at] - '0';
    }
    return value;
  }

  public static Kind kind(long moment) {
    return new Kind((moment & DATE) != 0, (moment & ZONED) != 0);
  }

  /** Whether it holds all of its text's value. */
  public static boolean isExact(long moment) {
    return moment != NONE && (moment & FINER) == 0;
  }

  /** Compares with any whole {@link #instant} as its text's value would. */
  public static double rank(long moment) {
    return instant(moment) + (isExact(moment) ? 0 : 0.5);
  }

  /** What its own clock shows, in milliseconds from the start of 1970. */
  public static long localMillis(long moment) {
    return moment >> MILLIS_SHIFT;
  }

  /** Zero if it has no time zone. */
  public static int zoneMinutes(long moment) {
    return (int) (moment >> ZONE_SHIFT & 2 * ZONE_BIAS - 1) - ZONE_BIAS;
  }

  /**
   * Orders the moments of one kind: milliseconds from the start of 1970, with no time zone taken as
   * UTC.
   */
  public static long instant(long moment) {
    return localMillis(moment) - zoneMinutes(moment) * 60_000L;
  }
}
