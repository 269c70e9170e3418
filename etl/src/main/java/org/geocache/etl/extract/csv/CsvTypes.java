package org.geocache.etl.extract.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geocache.column.ColumnType;
import org.geocache.column.Numerals;
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.extract.TextReader;
import org.geocache.etl.extract.Warnings;

/**
 * The {@code .csvt} beside a CSV file, in which GDAL and QGIS keep the types of its columns. They
 * read its first line, and have no name for JSON or bytes. So a second line may say those.
 */
public final class CsvTypes {
  private static final Pattern GDAL_TIME =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d)[-/](\\d\\d)(?: ([\\d:.]+)(?:([-+]\\d\\d)(:\\d\\d)?)?)?");

  private CsvTypes() {}

  /** The text of the file for a geometry's column, if there is one, and these. */
  public static String text(boolean withWkt, List<ColumnType> types) {
    String first = line(withWkt, types.stream().map(CsvTypes::nameOf));
    boolean complete = !types.contains(ColumnType.JSON) && !types.contains(ColumnType.BINARY);
    return complete ? first : first + line(withWkt, types.stream().map(ColumnType::toString));
  }

  private static String line(boolean withWkt, Stream<String> names) {
    return Stream.concat(withWkt ? Stream.of("WKT") : Stream.of(), names)
        .collect(Collectors.joining(",", "", "\n"));
  }

  private static String nameOf(ColumnType type) {
    return switch (type) {
      case BOOLEAN -> "Integer(Boolean)";
      case INTEGER -> "Integer";
      case LONG -> "Integer64";
      case REAL -> "Real";
      case DATE -> "Date";
      case DATETIME -> "DateTime";
      case TEXT, JSON, BINARY, UNKNOWN -> "String";
    };
  }

  /** A type for each column; none if there is no such file, or it is for other columns. */
  static List<ColumnType> beside(SourceFile csv, int columns, Warnings warnings)
      throws IOException {
    SourceFile file = csv.sibling("csvt");
    if (file == null) {
      return List.of();
    }
    List<String[]> lines =
        TextReader.readAll(file)
            .strip()
            .lines()
            .map(line -> line.replace("\"", "").split("[,;\t]", 0))
            .toList();
    String[] names = lines.isEmpty() ? new String[0] : lines.get(0);
    if (names.length != columns) {
      warnings.add(
          "%s has %s types for %s columns, so it is not used"
              .formatted(file.name(), names.length, columns));
      return List.of();
    }
    List<ColumnType> types = new ArrayList<>();
    for (int i = 0; i < columns; i++) {
      ColumnType type = named(names[i].strip());
      ColumnType finer =
          lines.size() > 1 && lines.get(1).length == columns
              ? ColumnType.named(lines.get(1)[i])
              : type;
      types.add(
          type == ColumnType.TEXT && (finer == ColumnType.JSON || finer == ColumnType.BINARY)
              ? finer
              : type);
    }
    return types;
  }

  /** A value of a declared type as XML Schema spells it. GDAL writes 1 for true, and 2020/01/31. */
  static String regular(String value, ColumnType type) {
    return switch (type) {
      case BOOLEAN -> value.equals("1") ? "true" : value.equals("0") ? "false" : value;
      case INTEGER, LONG, REAL -> Objects.requireNonNullElse(Numerals.regular(value), value);
      case DATE, DATETIME -> {
        Matcher parts = GDAL_TIME.matcher(value);
        if (!parts.matches()) {
          yield value;
        }
        yield String.join("-", parts.group(1), parts.group(2), parts.group(3))
            + (parts.group(4) == null ? "" : "T" + parts.group(4))
            + (parts.group(5) == null
                ? ""
                : parts.group(5) + Objects.toString(parts.group(6), ":00"));
      }
      default -> value;
    };
  }

  private static ColumnType named(String written) {
    String name = written.replaceFirst(" *\\((?i:[\\d.]+|Int16|Float32|UUID)\\)$", "");
    if (name.equalsIgnoreCase("String")) {
      return ColumnType.TEXT;
    }
    for (ColumnType type : ColumnType.values()) {
      if (nameOf(type).equalsIgnoreCase(name)) {
        return type;
      }
    }
    return name.regionMatches(true, 0, "JSON", 0, 4) ? ColumnType.JSON : ColumnType.UNKNOWN;
  }
}
