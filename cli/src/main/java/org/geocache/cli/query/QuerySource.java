package org.geocache.cli.query;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.geocache.GeoCacheException;
import org.geocache.gxq.Advice;
import org.geocache.gxq.QueryFile;

/** A query's text and where the user wrote it, so that a failure can be shown in place. */
record QuerySource(String origin, int firstLine, String text) {
  private static final int SHOWN_WIDTH = 100;

  /** All queries of a workload; the name {@code -} stands for {@code standardInput}. */
  static List<QuerySource> workload(Path file, InputStream standardInput) throws IOException {
    return split(origin(file), read(file, standardInput));
  }

  /** The one query of a file, or all of them if it is a {@code .gxq} file. */
  static List<QuerySource> queries(Path file, InputStream standardInput) throws IOException {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".gxq")
        ? workload(file, standardInput)
        : List.of(new QuerySource(origin(file), 1, read(file, standardInput)));
  }

  static List<QuerySource> split(String origin, String text) {
    List<QueryFile.Entry> entries = QueryFile.split(text);
    if (entries.isEmpty()) {
      throw new GeoCacheException(GeoCacheException.Kind.INPUT, origin + " holds no query");
    }
    return entries.stream()
        .map(entry -> new QuerySource(origin, entry.firstLine(), entry.text()))
        .toList();
  }

  /** Advice with its file, line and column; any other warning after {@code otherwise}. */
  String locate(String warning, String otherwise) {
    Advice advice = Advice.parse(warning);
    return advice == null
        ? otherwise + warning
        : origin
            + ":"
            + (firstLine + advice.line() - 1)
            + ":"
            + advice.column()
            + ": "
            + advice.text();
  }

  /** The failure, worded with the file, line and column, and that line with a caret under it. */
  GeoCacheException locate(GeoCacheException failure) {
    List<String> lines = text.lines().toList();
    StringBuilder message = new StringBuilder(origin);
    if (failure.line() < 1 || lines.isEmpty()) {
      message
          .append(firstLine > 1 ? ":" + firstLine : "")
          .append(": ")
          .append(failure.getMessage());
    } else {
      // An unexpected end may be reported past the last line.
      int line = Math.min(failure.line(), lines.size());
      String shown = lines.get(line - 1);
      int column = line < failure.line() ? shown.length() + 1 : failure.column();
      int number = firstLine + line - 1;
      message.append(':').append(number).append(column > 0 ? ":" + column : "");
      message.append(": ").append(failure.getMessage()).append(excerpt(number, shown, column));
    }
    return new GeoCacheException(failure.kind(), message.toString(), failure);
  }

  private static String excerpt(int number, String line, int column) {
    int at = Math.max(0, Math.min(column - 1, line.length()));
    int from = Math.max(0, Math.min(at - SHOWN_WIDTH / 2, line.length() - SHOWN_WIDTH));
    int to = Math.min(line.length(), from + SHOWN_WIDTH);
    String before = (from > 0 ? "..." : "") + line.substring(from, at);
    String after = line.substring(at, to) + (to < line.length() ? "..." : "");
    String gutter = "  " + number;
    String excerpt = "\n" + gutter + " | " + before + after;
    // Tabs stay tabs, so that the caret lines up however wide they are.
    String indent = " ".repeat(gutter.length()) + " | " + before.replaceAll("[^\t]", " ");
    return column > 0 ? excerpt + "\n" + indent + "^" : excerpt;
  }

  private static String read(Path file, InputStream standardInput) throws IOException {
    return isStandardInput(file)
        ? QueryFile.read(standardInput, origin(file))
        : QueryFile.read(ownOrExample(file));
  }

  /**
   * {@code queries/NAME} is the example that came with GeoCache, unless there is such a file here.
   */
  private static Path ownOrExample(Path file) {
    String examples = System.getProperty("geocache.queries");
    if (examples == null
        || !file.startsWith("queries")
        || file.getNameCount() < 2
        || Files.exists(file)) {
      return file;
    }
    Path example = Path.of(examples).resolve(file.subpath(1, file.getNameCount()));
    return Files.exists(example) ? example : file;
  }

  private static String origin(Path file) {
    return isStandardInput(file) ? "<stdin>" : file.toString();
  }

  private static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }
}
