package org.geocache.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lines of tab-separated fields in the order of their bytes, searched without being parsed. */
final class SortedRows {
  private final byte[] text;

  SortedRows(String name) {
    text = resource(name + ".tsv");
  }

  static byte[] resource(String name) {
    try (InputStream in = SortedRows.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the table " + name + " is missing; Maven derives it");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The fields of each line whose first field is the key. */
  List<String[]> find(String key) {
    byte[] prefix = (key + '\t').getBytes(UTF_8);
    int low = 0;
    int high = text.length;
    while (low < high) {
      int line = (low + high) >>> 1;
      while (line > low && text[line - 1] != '\n') {
        line--;
      }
      if (compare(line, prefix) < 0) {
        low = end(line) + 1;
      } else {
        high = line;
      }
    }
    List<String[]> rows = new ArrayList<>(1);
    for (int line = low; line < text.length && compare(line, prefix) == 0; line = end(line) + 1) {
      rows.add(new String(text, line, end(line) - line, UTF_8).split("\t", -1));
    }
    return rows;
  }

  private int compare(int line, byte[] prefix) {
    int to = Math.min(text.length, line + prefix.length);
    return Arrays.compareUnsigned(text, line, to, prefix, 0, prefix.length);
  }

  private int end(int line) {
    int at = line;
    while (text[at] != '\n') {
      at++;
    }
    return at;
  }
}
