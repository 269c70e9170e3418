package org.geocache.etl.extract.csv;

import static org.geocache.etl.job.SourceFaults.bad;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.geocache.etl.extract.TextReader;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.geocache.etl.job.SourceFaults;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file's separator, header and geometry columns.
 *
 * <p>They are found together: the header is the first row that, with some separator, names the
 * columns of a geometry. A column is a position from 0, or -1.
 *
 * @param headerRecord the header's place among the records, from 1
 * @param degrees whether the names of x and y say longitude and latitude
 */
record CsvLayout(
    char separator,
    long headerRecord,
    List<String> header,
    int wkt,
    int x,
    int y,
    int z,
    boolean degrees) {
  private static final int SAMPLE_CHARS = 1 << 18;
  private static final int SAMPLE_RECORDS = 100;
  private static final String LONGITUDE = "lon|long|lng|longitude";
  private static final String LATITUDE = "lat|latitude";
  private static final String WKT = "wkt|ewkt|wktgeom|wktgeometry|geomwkt|geometrywkt|stastext";
  private static final String GEOMETRY = "geom|geometry|thegeom|wkbgeometry|shape";
  private static final List<List<String>> PAIRS =
      List.of(
          List.of(LONGITUDE, LATITUDE),
          List.of("x|xcoord|xcoordinate|coordx|pointx", "y|ycoord|ycoordinate|coordy|pointy"),
          List.of("easting|east", "northing|north"),
          List.of(".*longitude.*", ".*latitude.*"));
  private static final Pattern WKT_VALUE =
      Pattern.compile(
          "(?i)(SRID=\\d+;)? *((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION) *Z?M? *\\(");

  /** It gives null for an empty cell without quotes. */
  static CSVParser parser(Reader text, char separator) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(separator != ' ')
        .setQuoteMode(QuoteMode.ALL_NON_NULL)
        .get()
        .parse(text);
  }

  static CsvLayout find(Reader text, LoadOptions options) throws IOException {
    String sample = TextReader.head(text, SAMPLE_CHARS);
    Character given = options.separator();
    boolean hinted = sample.regionMatches(true, 0, "sep=", 0, 4) && sample.length() > 4;
    String separators = given != null ? "" + given : hinted ? sample.substring(4, 5) : ",;\t|";
    CsvLayout best = null;
    CsvLayout plain = null;
    for (int i = 0; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      List<List<String>> records = records(sample, separator);
      CsvLayout spatial =
          options.is(Setting.NO_GEOMETRY) ? null : spatial(records, separator, options);
      best = isBetter(spatial, best) ? spatial : best;
      CsvLayout table = plain(records, separator, hinted ? 1 : 0);
      plain = isBetter(table, plain) ? table : plain;
    }
    if (plain == null) {
      throw bad("it has no header row, or a quote in its first lines is not closed");
    }
    if (best == null && !options.is(Setting.NO_GEOMETRY)) {
      throw bad(
          "none of the columns %s holds the geometry; name it with --x and --y or with --geometry, or use --no-geometry"
              .formatted(plain.header.stream().limit(30).map(SourceFaults::quote).toList()));
    }
    return best == null ? plain : best;
  }

  static boolean isBlank(List<String> record) {
    return record.stream().allMatch(String::isBlank);
  }

  boolean isGeometry(int column) {
    return column == wkt || column == x || column == y || column == z;
  }

  private static boolean isBetter(@Nullable CsvLayout one, @Nullable CsvLayout other) {
    return one != null && (other == null || one.header.size() > other.header.size());
  }

  private static List<List<String>> records(String sample, char separator) throws IOException {
    List<List<String>> records = new ArrayList<>();
    try (CSVParser parser = parser(new StringReader(sample), separator)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(cell -> Objects.toString(cell, "")).toList();
        if (records.add(cells) && records.size() == SAMPLE_RECORDS) {
          break;
        }
      }
    } catch (UncheckedIOException wrongSeparatorOrCut) {
      // The records before it are sample enough.
    }
    return records;
  }

  private static @Nullable CsvLayout spatial(
      List<List<String>> records, char separator, LoadOptions options) {
    for (int i = 0; i < records.size(); i++) {
      List<String> header = names(records.get(i));
      List<String> next =
          records.stream().skip(i + 1L).filter(row -> !isBlank(row)).findFirst().orElse(header);
      int[] columns = columns(header, next, options);
      if (columns.length > 0) {
        int z = named(header, options.get(Setting.Z));
        if (z < 0 && options.get(Setting.Z) != null) {
          throw bad("there is no column " + options.get(Setting.Z) + " in " + header);
        }
        boolean degrees =
            columns[1] >= 0
                && plainName(header.get(columns[1])).matches(LONGITUDE + "|.*longitude.*")
                && plainName(header.get(columns[2])).matches(LATITUDE + "|.*latitude.*");
        return new CsvLayout(
            separator, i + 1L, header, columns[0], columns[1], columns[2], z, degrees);
      }
    }
    return null;
  }

  /** The columns of WKT, x and y; none if the row is no header. */
  private static int[] columns(List<String> header, List<String> next, LoadOptions options) {
    if (header.stream().anyMatch(name -> WKT_VALUE.matcher(name).lookingAt())) {
      return new int[0];
    }
    if (options.get(Setting.X) != null) {
      return pair(named(header, options.get(Setting.X)), named(header, options.get(Setting.Y)));
    }
    if (options.get(Setting.GEOMETRY) != null) {
      return wkt(named(header, options.get(Setting.GEOMETRY)));
    }
    int wkt = matching(header, WKT);
    for (int i = 0; wkt < 0 && i < Math.min(header.size(), next.size()); i++) {
      wkt = WKT_VALUE.matcher(next.get(i)).lookingAt() ? i : -1;
    }
    for (int i = 0; wkt < 0 && i < PAIRS.size(); i++) {
      int[] pair =
          pair(matching(header, PAIRS.get(i).get(0)), matching(header, PAIRS.get(i).get(1)));
      if (pair.length > 0) {
        return pair;
      }
    }
    return wkt(wkt < 0 && header.size() >= next.size() ? matching(header, GEOMETRY) : wkt);
  }

  private static int[] wkt(int column) {
    return column < 0 ? new int[0] : new int[] {column, -1, -1};
  }

  private static int[] pair(int x, int y) {
    return x < 0 || y < 0 || x == y ? new int[0] : new int[] {-1, x, y};
  }

  /** Without a geometry to go by, the header is the first row that fills half of the widest. */
  private static @Nullable CsvLayout plain(List<List<String>> records, char separator, int from) {
    int widest = records.stream().skip(from).mapToInt(row -> names(row).size()).max().orElse(0);
    for (int i = from; i < records.size(); i++) {
      List<String> header = names(records.get(i));
      if (2 * header.stream().filter(name -> !name.isEmpty()).count() > widest) {
        return new CsvLayout(separator, i + 1L, header, -1, -1, -1, -1, false);
      }
    }
    return null;
  }

  /** The trimmed cells, less the empty ones at the end. */
  private static List<String> names(List<String> record) {
    List<String> names = new ArrayList<>();
    record.forEach(cell -> names.add(CsvRows.trimmed(cell)));
    while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
      names.remove(names.size() - 1);
    }
    return names;
  }

  private static int named(List<String> header, @Nullable String name) {
    int found = name == null ? -1 : header.indexOf(name);
    for (int i = 0; found < 0 && i < header.size(); i++) {
      found = header.get(i).equalsIgnoreCase(name) ? i : -1;
    }
    return found;
  }

  private static int matching(List<String> header, String pattern) {
    for (int i = 0; i < header.size(); i++) {
      if (plainName(header.get(i)).matches(pattern)) {
        return i;
      }
    }
    return -1;
  }

  /** A name's letters in lower case, without a unit in brackets. */
  private static String plainName(String name) {
    return name.length() > 40
        ? ""
        : name.toLowerCase(Locale.ROOT).replaceAll("[(\\[].*|[^\\p{L}\\d]", "");
  }
}
