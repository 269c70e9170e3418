package org.geocache.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The queries that tests keep in resources. */
final class Corpus {
  private Corpus() {}

  static String text(String name) throws IOException {
    try (InputStream in = Corpus.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Every line but the comments. */
  static List<String> lines(String name) throws IOException {
    return text(name).lines().filter(line -> !line.startsWith("(:")).toList();
  }
}
