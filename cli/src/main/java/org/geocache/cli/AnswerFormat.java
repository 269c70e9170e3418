package org.geocache.cli;

import java.nio.file.Path;
import java.util.Locale;

/** The formats that an answer is printed in. */
enum AnswerFormat {
  XML,
  GEOJSON,
  CSV,
  SVG;

  /** The format that a file's name suggests. */
  static AnswerFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "geojson", "json" -> GEOJSON;
      case "csv" -> CSV;
      case "svg" -> SVG;
      default -> XML;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
