package org.geocache.cli.command;

import java.util.ArrayList;
import java.util.List;

/** Rows in aligned columns. A column whose heading ends in {@code >} is set flush right. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();
  private final boolean[] flushRight;

  public TextTable(String... headings) {
    flushRight = new boolean[headings.length];
    List<String> header = new ArrayList<>();
    for (int i = 0; i < headings.length; i++) {
      flushRight[i] = headings[i].endsWith(">");
      header.add(headings[i].substring(0, headings[i].length() - (flushRight[i] ? 1 : 0)));
    }
    rows.add(header);
  }

  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  /** The header, then a line a row. */
  public List<String> lines() {
    int[] widths = new int[flushRight.length];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        line.append(flushRight[i] ? padding + row.get(i) : row.get(i) + padding).append("  ");
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
