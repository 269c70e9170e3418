package org.geocache.cli;

/** The formats that an answer is printed in. */
enum AnswerFormat {
  XML,
  GEOJSON,
  CSV,
  SVG
}
