package org.geocache.column;

import java.math.BigInteger;
import java.time.YearMonth;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Pattern;
import org.geocache.gml.Decimals;

/** What the values of a column are. All are held as text, spelled as XML Schema spells them. */
public enum ColumnType {
  /** Nothing is declared and no value has been seen. It gives way to any other type. */
  UNKNOWN,
  BOOLEAN,
  /** Of 32 bits. */
  INTEGER,
  /** Of 64 bits. */
  LONG,
  REAL,
  DATE,
  DATETIME,
  /** Bytes, in base 64. */
  BINARY,
  /** An array or an object, as JSON text. */
  JSON,
  TEXT;

  private static final Pattern DAY_AND_TIME =
      Pattern.compile(
          "\\d{4}-\\d\\d-\\d\\d(T([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(\\.\\d{1,9})?(Z|[-+][01]\\d:[0-5]\\d)?)?");

  /** The type that the spelling of a value suggests. {@code 007} is text. */
  public static ColumnType of(String value) {
    if (value.isEmpty()) {
      return UNKNOWN;
    }
    if (value.equals("true") || value.equals("false")) {
      return BOOLEAN;
    }
    if (!Numerals.isJson(value)) {
      return ofString(value);
    }
    ColumnType number = ofNumber(value);
    if (number != REAL) {
      return number;
    }
    // Too many digits for an integer, or 12e45, are far more often a code than a number.
    boolean marked = value.indexOf('.') > 0 || value.indexOf('-', 1) > 0 || value.indexOf('+') > 0;
    return marked && !Double.isNaN(Decimals.parse(value, 0, value.length(), '.')) ? REAL : TEXT;
  }

  /** The type of a value that is known to be a number. */
  public static ColumnType ofNumber(String value) {
    int start = value.startsWith("-") ? 1 : 0;
    int digits = Numerals.afterDigits(value, start) - start;
    if (digits == 0 || digits > 19 || start + digits < value.length()) {
      return REAL;
    }
    int bits = digits < 10 ? 0 : new BigInteger(value).bitLength();
    return bits < Integer.SIZE ? INTEGER : bits < Long.SIZE ? LONG : REAL;
  }

  /** The type of a value that is known to be a string, which is how JSON writes dates too. */
  public static ColumnType ofString(String value) {
    if (value.length() < 10 || value.charAt(4) != '-' || !DAY_AND_TIME.matcher(value).matches()) {
      return TEXT;
    }
    int year = Integer.parseInt(value, 0, 4, 10);
    int month = Integer.parseInt(value, 5, 7, 10);
    int day = Integer.parseInt(value, 8, 10, 10);
    if (year == 0 || month < 1 || month > 12 || !YearMonth.of(year, month).isValidDay(day)) {
      return TEXT;
    }
    return value.length() == 10 ? DATE : DATETIME;
  }

  /** The narrowest type that holds the values of both. */
  public ColumnType or(ColumnType other) {
    if (this == other || other == UNKNOWN) {
      return this;
    }
    if (this == UNKNOWN) {
      return other;
    }
    if (isNumeric() && other.isNumeric()) {
      return compareTo(other) > 0 ? this : other;
    }
    return TEXT;
  }

  /** This type if the value is of it, and else the narrowest that holds the value too. */
  public ColumnType holding(String value) {
    boolean holds =
        switch (this) {
          case TEXT, JSON -> true;
          case REAL -> Numerals.isJson(value) || Numerals.isNotFinite(value);
          case BINARY -> isBase64(value);
          default -> false;
        };
    return holds ? this : or(isNumeric() && Numerals.isNotFinite(value) ? REAL : of(value));
  }

  public boolean isNumeric() {
    return this == INTEGER || this == LONG || this == REAL;
  }

  private static boolean isBase64(String value) {
    try {
      return Base64.getEncoder().encodeToString(Base64.getDecoder().decode(value)).equals(value);
    } catch (IllegalArgumentException otherText) {
      return false;
    }
  }

  /** The type of a name that {@link #toString} gave; {@link #UNKNOWN} for any other. */
  public static ColumnType named(String name) {
    for (ColumnType type : values()) {
      if (type.toString().equals(name)) {
        return type;
      }
    }
    return UNKNOWN;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
