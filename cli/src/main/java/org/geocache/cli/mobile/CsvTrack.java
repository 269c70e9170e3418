package org.geocache.cli.mobile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.geocache.gxq.QueryFile;

/** Reads a track from CSV. The header is the first line that names two coordinates. */
final class CsvTrack {
  private static final int HEADER_REACH = 20;
  private static final double MAX_MAGNITUDE = 1e15;

  /** The places of the columns; -1 for a time that is not there. */
  private record Header(char delimiter, int width, int x, int y, int time, boolean geographic) {}

  private CsvTrack() {}

  static Track read(Path file) throws IOException {
    List<String> lines = text(file).lines().toList();
    for (int line = 0; line < Math.min(HEADER_REACH, lines.size()); line++) {
      for (char delimiter : ",;\t|".toCharArray()) {
        Header header = header(lines.get(line), delimiter);
        if (header.x >= 0 && header.y >= 0) {
          String rows = String.join("\n", lines.subList(line + 1, lines.size())) + "\n";
          return new Track(fixes(rows, header, file, line + 1), header.geographic);
        }
      }
    }
    throw new GeoCacheException(
        Kind.INPUT, file + ": no header line names the columns x and y, or lon and lat");
  }

  /** Only ASCII is read from a track, so it does not matter which code page its notes are in. */
  private static String text(Path file) throws IOException {
    try {
      return QueryFile.read(file);
    } catch (GeoCacheException notUnicode) {
      return Files.readString(file, ISO_8859_1).replaceFirst("^\u00EF\u00BB\u00BF", "");
    }
  }

  private static Header header(String line, char delimiter) throws IOException {
    List<String> names = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      parser.forEach(row -> row.forEach(name -> names.add(clean(name).toLowerCase(Locale.ROOT))));
    } catch (UncheckedIOException e) {
      // A title, or a header with another delimiter.
      names.clear();
    }
    int time = column(names, "time", "timestamp", "datetime");
    int longitude = column(names, "lon", "lng", "long", "longitude");
    int latitude = column(names, "lat", "latitude");
    return longitude >= 0 && latitude >= 0
        ? new Header(delimiter, names.size(), longitude, latitude, time, true)
        : new Header(
            delimiter,
            names.size(),
            column(names, "x", "easting"),
            column(names, "y", "northing"),
            time,
            false);
  }

  private static int column(List<String> names, String... wanted) {
    return names.stream()
        .filter(List.of(wanted)::contains)
        .findFirst()
        .map(names::indexOf)
        .orElse(-1);
  }

  private static List<Track.Fix> fixes(String rows, Header header, Path file, int linesBefore)
      throws IOException {
    List<Track.Fix> fixes = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(rows, format(header.delimiter))) {
      try {
        for (CSVRecord row : parser) {
          if (row.stream().anyMatch(cell -> !clean(cell).isEmpty())) {
            fixes.add(fix(row, header, file + ":" + (linesBefore + parser.getCurrentLineNumber())));
          }
        }
      } catch (UncheckedIOException e) {
        long line = linesBefore + parser.getCurrentLineNumber();
        throw new GeoCacheException(
            Kind.INPUT, file + ":" + line + ": a quote is not closed where its field ends", e);
      }
    }
    return fixes;
  }

  private static Track.Fix fix(CSVRecord row, Header header, String place) {
    // Unquoted decimal commas would otherwise shift the columns without a word.
    if (row.stream().skip(header.width).anyMatch(cell -> !clean(cell).isEmpty())) {
      throw new GeoCacheException(Kind.INPUT, place + ": the row has more fields than the header");
    }
    boolean degrees = header.geographic;
    return new Track.Fix(
        Track.number(
            decimal(row, header.x, header),
            degrees ? "lon" : "x",
            degrees ? 180 : MAX_MAGNITUDE,
            place),
        Track.number(
            decimal(row, header.y, header),
            degrees ? "lat" : "y",
            degrees ? 90 : MAX_MAGNITUDE,
            place),
        Track.time(decimal(row, header.time, header), place));
  }

  /** Where semicolons part the fields, a comma is the decimal mark. */
  private static String decimal(CSVRecord row, int column, Header header) {
    String cell = column >= 0 && column < row.size() ? clean(row.get(column)) : "";
    return header.delimiter == ';' ? cell.replace(',', '.') : cell;
  }

  private static String clean(String cell) {
    return cell.replace('\u00A0', ' ').replace('\u2212', '-').strip();
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }
}
