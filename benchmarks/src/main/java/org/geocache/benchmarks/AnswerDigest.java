package org.geocache.benchmarks;

import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;

/** What twin answers must share: the rows' keys, in any order, and the number of ordinates. */
record AnswerDigest(List<String> keys, long ordinates) {
  private static final Pattern RESULT_KEY = Pattern.compile("<Result\\b[^>]*?\\sk=\"([^\"]*)\"");
  private static final Pattern POSITIONS = Pattern.compile("<gml:pos(?:List)?\\b[^>]*>([^<]*)<");

  /** Of {@code Result} elements with a key {@code k}, or of bare keys, a line each. */
  static AnswerDigest ofItems(String answer) {
    List<String> keys =
        answer.startsWith("<")
            ? RESULT_KEY.matcher(answer).results().map(key -> key.group(1)).sorted().toList()
            : answer.lines().sorted().toList();
    return new AnswerDigest(keys, ordinates(answer));
  }

  /** Of rows whose first column is the key. */
  static AnswerDigest ofRows(String rows) {
    return new AnswerDigest(
        rows.lines().map(row -> row.split("\t", 2)[0]).sorted().toList(), ordinates(rows));
  }

  private static long ordinates(String gml) {
    return POSITIONS
        .matcher(gml)
        .results()
        .mapToLong(positions -> new StringTokenizer(positions.group(1)).countTokens())
        .sum();
  }

  @Override
  public String toString() {
    return keys.size() + " rows and " + ordinates + " ordinates";
  }
}
