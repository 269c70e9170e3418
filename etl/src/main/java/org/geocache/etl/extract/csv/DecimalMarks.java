package org.geocache.etl.extract.csv;

import java.util.List;
import java.util.regex.Pattern;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * Works out from all of a CSV file's values whether its decimal mark is the comma, and which of its
 * columns hold such numbers. {@code 1,234} alone proves nothing, as its comma may mark thousands.
 */
final class DecimalMarks {
  private static final String SPACES = " '\u00A0\u202F";
  private static final Pattern WITH_COMMA = spelling(',', '.');
  private static final Pattern WITH_POINT = spelling('.', ',');

  private final CsvLayout layout;
  private final boolean[] notComma;
  private final boolean[] notPoint;
  private final boolean[] hasComma;
  private final boolean[] hasPoint;
  private final @Nullable Character given;
  private boolean comma;

  DecimalMarks(CsvLayout layout, @Nullable Character given) {
    this.layout = layout;
    this.given = given;
    int columns = layout.header().size();
    notComma = new boolean[columns];
    notPoint = new boolean[columns];
    hasComma = new boolean[columns];
    hasPoint = new boolean[columns];
  }

  private static Pattern spelling(char mark, char group) {
    return Pattern.compile(
        "[-+\u2212]?(\\d*|[1-9]\\d{0,2}([%s%c]\\d{3}){1,6})([%c]\\d+)?([eE][-+]?\\d+)?"
            .formatted(SPACES, group, mark));
  }

  void see(List<String> record) {
    for (int i = 0; i < Math.min(record.size(), notComma.length); i++) {
      String value = CsvRows.trimmed(record.get(i));
      boolean coordinate = i != layout.wkt() && layout.isGeometry(i);
      if (coordinate || !notComma[i] || !notPoint[i]) {
        boolean commaFits = WITH_COMMA.matcher(value).matches();
        boolean pointFits = WITH_POINT.matcher(value).matches();
        // A coordinate that is no number at all is one bad record, and says nothing of the rest.
        if (!coordinate || commaFits || pointFits) {
          notComma[i] |= !commaFits;
          notPoint[i] |= !pointFits;
          hasComma[i] |= value.indexOf(',') >= 0;
          hasPoint[i] |= value.indexOf('.') >= 0;
        }
      }
    }
  }

  /** Decides, by the coordinates if they tell and else by the other columns. */
  void decide(Warnings warnings) {
    if (given != null) {
      comma = given == ',';
      return;
    }
    int vote = vote(true);
    boolean commaCoordinates = layout.x() >= 0 && (hasComma[layout.x()] || hasComma[layout.y()]);
    if (vote == 0 && layout.degrees() && commaCoordinates) {
      vote = notComma[layout.x()] || notComma[layout.y()] ? -1 : 1;
    }
    vote = vote == 0 ? vote(false) : vote;
    comma = vote > 0;
    for (int i = 0; i < hasComma.length; i++) {
      if (!comma && hasComma[i] && !notComma[i]) {
        String doubt = "the commas in the column " + SourceFaults.quote(layout.header().get(i));
        if (vote == 0 && layout.isGeometry(i)) {
          throw SourceFaults.bad(
              doubt + " may mark decimals or thousands; give --decimal , or --decimal .");
        }
        if (!layout.isGeometry(i)) {
          warnings.add(doubt + " were kept; --decimal , reads them as decimal marks");
        }
      }
    }
  }

  private int vote(boolean coordinates) {
    int vote = 0;
    for (int i = 0; i < hasComma.length; i++) {
      if (layout.isGeometry(i) == coordinates) {
        // Where commas separate the fields, "1,2" in quotes is as likely a list as a number.
        boolean telling = coordinates || layout.separator() != ',';
        vote += telling && hasComma[i] && !notComma[i] && notPoint[i] ? 1 : 0;
        vote -= hasPoint[i] && !notPoint[i] && notComma[i] ? 1 : 0;
      }
    }
    return vote;
  }

  /** A field's value, as a plain number if its column holds only numbers, some with commas. */
  String field(int column, String value) {
    if (!hasComma[column]) {
      return value;
    }
    if (comma) {
      return notComma[column] ? value : plain(value, ',', '.');
    }
    return notComma[column] && !notPoint[column] ? plain(value, '.', ',') : value;
  }

  /** A coordinate, or NaN. */
  double coordinate(String value) {
    double number = Decimals.parse(value, 0, value.length(), comma ? ',' : '.');
    if (Double.isNaN(number) && (comma ? WITH_COMMA : WITH_POINT).matcher(value).matches()) {
      String plain = comma ? plain(value, ',', '.') : plain(value, '.', ',');
      return Decimals.parse(plain, 0, plain.length(), '.');
    }
    return number;
  }

  private static String plain(String value, char mark, char group) {
    StringBuilder plain = new StringBuilder(value.length());
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c != group && SPACES.indexOf(c) < 0) {
        plain.append(c == mark ? '.' : c == '\u2212' ? '-' : c);
      }
    }
    return plain.toString();
  }
}
