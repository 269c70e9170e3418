package org.geocache.etl.extract.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.geocache.column.ColumnType;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * Works out from all of a CSV file's values whether its decimal mark is the comma, and which of its
 * columns hold numbers that need spelling anew. {@code 1,234} alone proves nothing, as its comma
 * may mark thousands.
 */
final class DecimalMarks {
  /** What groups digits whatever the decimal mark is. */
  private static final String SPACES = " '\u2019\u00A0\u2009\u202F";

  private static final char MINUS = '\u2212';
  private static final Pattern WITH_COMMA = spelling(',', '.');
  private static final Pattern WITH_POINT = spelling('.', ',');

  /** What the values of one column have shown. */
  private static final class Evidence {
    boolean fitsComma = true;
    boolean fitsPoint = true;
    boolean hasComma;
    boolean hasPoint;
    boolean hasSpace;
    boolean hasMinus;
    long values;
    int length;
    boolean sameLength = true;

    /** The decimal mark with which its values are spelled anew, or 0. */
    char mark;

    /** Telephone and registry numbers are grouped too, but are long and all alike. */
    boolean looksLikeCodes() {
      return hasSpace && !hasComma && !hasPoint && sameLength && length > 10 && values > 2;
    }
  }

  private final CsvLayout layout;
  private final List<Evidence> columns = new ArrayList<>();
  private final @Nullable Character given;
  private boolean comma;

  /** A column that is declared as anything but a number is left alone. */
  DecimalMarks(CsvLayout layout, @Nullable Character given, List<ColumnType> declared) {
    this.layout = layout;
    this.given = given;
    for (int i = 0; i < layout.header().size(); i++) {
      Evidence column = new Evidence();
      ColumnType type =
          declared.isEmpty() || layout.isGeometry(i) ? ColumnType.UNKNOWN : declared.get(i);
      column.fitsComma = type == ColumnType.UNKNOWN || type.isNumeric();
      column.fitsPoint = column.fitsComma;
      columns.add(column);
    }
  }

  /** Groups have three digits, or in India two before the last. One number has one separator. */
  private static Pattern spelling(char mark, char group) {
    String grouped = "[1-9]\\d{0,2}([%s%c])\\d{3}(?:\\1\\d{3}){0,5}".formatted(SPACES, group);
    String indian = group == ',' ? "|[1-9]\\d?(?:,\\d\\d){1,6},\\d{3}" : "";
    return Pattern.compile(
        "[-+%c]?(?:\\d*|%s%s)(?:[%c]\\d+)?(?:[eE][-+]?\\d+)?"
            .formatted(MINUS, grouped, indian, mark));
  }

  void see(List<String> record) {
    for (int i = 0; i < Math.min(record.size(), columns.size()); i++) {
      Evidence column = columns.get(i);
      String value = CsvRows.trimmed(record.get(i));
      boolean coordinate = i != layout.wkt() && layout.isGeometry(i);
      if (!value.isEmpty() && (coordinate || column.fitsComma || column.fitsPoint)) {
        boolean commaFits = WITH_COMMA.matcher(value).matches();
        boolean pointFits = WITH_POINT.matcher(value).matches();
        // A coordinate that is no number at all is one bad record, and says nothing of the rest.
        if (!coordinate || commaFits || pointFits) {
          column.fitsComma &= commaFits;
          column.fitsPoint &= pointFits;
          column.hasComma |= value.indexOf(',') >= 0;
          column.hasPoint |= value.indexOf('.') >= 0;
          column.hasMinus |= value.charAt(0) == MINUS;
          column.hasSpace |= value.chars().anyMatch(c -> SPACES.indexOf(c) >= 0);
          column.sameLength &= column.values++ == 0 || column.length == value.length();
          column.length = value.length();
        }
      }
    }
  }

  /** Decides, by the coordinates if they tell and else by the other columns. */
  void decide(Warnings warnings) {
    int vote = given == null ? vote(true) : given == ',' ? 1 : -1;
    if (vote == 0 && layout.degrees()) {
      Evidence x = columns.get(layout.x());
      Evidence y = columns.get(layout.y());
      vote =
          (x.hasComma || y.hasComma) && x.fitsComma && y.fitsComma
              ? 1
              : x.hasComma || y.hasComma || x.hasPoint || y.hasPoint ? -1 : 0;
    }
    vote = vote == 0 ? vote(false) : vote;
    comma = vote > 0;
    for (int i = 0; i < columns.size(); i++) {
      Evidence column = columns.get(i);
      String name = "the column " + SourceFaults.quote(layout.header().get(i));
      if (!layout.isGeometry(i)) {
        decideField(column, name, vote != 0, warnings);
      } else if (vote == 0 && column.hasComma && column.fitsComma) {
        throw SourceFaults.bad(
            "the commas in "
                + name
                + " may mark decimals or thousands; give --decimal , or --decimal .");
      }
    }
  }

  private void decideField(Evidence column, String name, boolean proven, Warnings warnings) {
    boolean fits = comma ? column.fitsComma : column.fitsPoint;
    boolean grouped = comma ? column.hasPoint : column.hasComma;
    boolean eitherWay = grouped && column.fitsComma && column.fitsPoint;
    if (!comma && column.hasComma && column.fitsComma && (!fits || !proven)) {
      warnings.add(
          "the commas in "
              + name
              + " were kept; --decimal , reads them as decimal marks"
              + (fits ? ", and --decimal . as marks of thousands" : ""));
    } else if (fits && column.looksLikeCodes()) {
      warnings.add("the spaces in " + name + " were kept, since its values look like codes");
    } else if (fits && (grouped || column.hasComma || column.hasSpace || column.hasMinus)) {
      column.mark = comma ? ',' : '.';
      if (column.hasSpace
          || (given == null && grouped && (eitherWay || !(column.hasComma && column.hasPoint)))) {
        warnings.add(
            "the %s in %s were read as marks of thousands"
                .formatted(column.hasSpace ? "gaps" : comma ? "points" : "commas", name));
      }
    }
  }

  private int vote(boolean coordinates) {
    int vote = 0;
    for (int i = 0; i < columns.size(); i++) {
      Evidence column = columns.get(i);
      if (layout.isGeometry(i) == coordinates) {
        // Where commas separate the fields, "1,2" in quotes is as likely a list as a number.
        boolean telling = coordinates || layout.separator() != ',';
        vote += telling && column.hasComma && column.fitsComma && !column.fitsPoint ? 1 : 0;
        vote -= column.hasPoint && column.fitsPoint && !column.fitsComma ? 1 : 0;
      }
    }
    return vote;
  }

  /** A field's value, as a plain number if its column holds only numbers that are not plain. */
  String field(int column, String value) {
    char mark = columns.get(column).mark;
    return mark == 0 ? value : plain(value, mark);
  }

  /** A coordinate, or NaN. */
  double coordinate(String value) {
    char mark = comma ? ',' : '.';
    double number = Decimals.parse(value, 0, value.length(), mark);
    if (Double.isNaN(number) && (comma ? WITH_COMMA : WITH_POINT).matcher(value).matches()) {
      String plain = plain(value, mark);
      return Decimals.parse(plain, 0, plain.length(), '.');
    }
    return number;
  }

  private static String plain(String value, char mark) {
    char group = mark == ',' ? '.' : ',';
    StringBuilder plain = new StringBuilder(value.length());
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c != group && SPACES.indexOf(c) < 0) {
        plain.append(c == mark ? '.' : c == MINUS ? '-' : c);
      }
    }
    return plain.toString();
  }
}
