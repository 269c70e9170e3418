package org.geocache.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The result of a part, as a Markdown section. */
final class Table {
  private final String title;
  private final List<String> rows = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private boolean wrongAnswer;

  Table(String title, String... headings) {
    this.title = title;
    add((Object[]) headings);
    rows.add("|" + "---|".repeat(headings.length));
  }

  /** A target, and whether it was met. */
  static String target(String target, boolean met) {
    return target + (met ? ": met" : ": **missed**");
  }

  static String ratio(double ratio) {
    String pattern = ratio >= 100 ? "%,.0f×" : ratio >= 0.1 ? "%.2f×" : "%.2g×";
    return String.format(Locale.ROOT, pattern, ratio);
  }

  static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  static String number(double number) {
    return String.format(Locale.ROOT, "%,.0f", number);
  }

  void add(Object... cells) {
    rows.add(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  void note(String sentence) {
    notes.add(sentence.replace('\n', ' '));
  }

  /** Makes the run end with a failure, once the other rows are measured. */
  void markWrongAnswer() {
    wrongAnswer = true;
  }

  boolean hasWrongAnswer() {
    return wrongAnswer;
  }

  String markdown() {
    String table = "### " + title + "\n\n" + String.join("\n", rows) + "\n";
    return notes.isEmpty() ? table : table + "\n" + String.join("\n", notes) + "\n";
  }
}
